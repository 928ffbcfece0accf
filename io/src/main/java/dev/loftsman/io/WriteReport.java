package dev.loftsman.io;

import java.util.List;

/** What a writer that divides shapes itself has to tell. Immutable. */
public final class WriteReport {
  private final List<String> notes;
  private final boolean meetsTolerance;

  /** Copies the notes. */
  public WriteReport(List<String> notes, boolean meetsTolerance) {
    this.notes = List.copyOf(notes);
    this.meetsTolerance = meetsTolerance;
  }

  /** Returns what was left out or is doubtful, in words for the user that may change. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Returns false if gaps between faces kept their triangles from the tolerance. A note says so.
   */
  public boolean meetsTolerance() {
    return meetsTolerance;
  }
}
