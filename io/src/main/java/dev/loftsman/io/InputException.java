package dev.loftsman.io;

import java.nio.file.Path;

/**
 * A file cannot be used. The message starts with its name and, where known, the line and column.
 */
public final class InputException extends RuntimeException {
  private final int line;
  private final int column;

  /** Makes an error at a place, counted from 1; 0 stands for unknown. */
  public InputException(Path file, int line, int column, String problem) {
    super(file + (line > 0 ? ":" + line : "") + (column > 0 ? ":" + column : "") + ": " + problem);
    this.line = line;
    this.column = column;
  }

  /** Makes an error about a line. */
  public InputException(Path file, int line, String problem) {
    this(file, line, 0, problem);
  }

  /** Makes an error about the file as a whole. */
  public InputException(Path file, String problem) {
    this(file, 0, 0, problem);
  }

  /** Returns the line, or 0. */
  public int line() {
    return line;
  }

  /** Returns the column, or 0. */
  public int column() {
    return column;
  }
}
