package dev.loftsman.io.table;

import dev.loftsman.io.InputException;
import dev.loftsman.io.internal.TextFile;
import dev.loftsman.math.Vec3;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A table of numbers, separated by commas, semicolons, tabs or spaces, below any titles and
 * headers. Every method raises an {@link InputException} if the table cannot be read as it asks.
 */
public final class PointTable {
  private final Path file;
  private final Cells cells;

  private PointTable(Path file, Cells cells) {
    this.file = file;
    this.cells = cells;
  }

  /** Reads a file. */
  public static PointTable read(Path file) {
    return new PointTable(file, Cells.read(TextFile.read(file)));
  }

  /** Returns whether the header names two or three of the columns x, y and z. */
  public boolean namesCoordinates() {
    return cells.header().equals(Cells.XYZ);
  }

  /**
   * Returns whether each row looks like one point: it has two or three numbers, or named
   * coordinates.
   */
  public boolean listsPoints() {
    return namesCoordinates()
        || (cells.columnLabels().length == 0 && (cells.width() == 2 || cells.width() == 3));
  }

  /** Returns a point for each row. */
  public List<Vec3> points() {
    if (!listsPoints()) {
      throw new InputException(
          file,
          "each row has "
              + cells.width()
              + " numbers; a list of points needs 2 or 3, or a header that names the columns x, y"
              + " and z");
    }
    return cells.rows().stream()
        .map(row -> Vec3.of(row[0], row[1], row.length == 2 ? 0 : row[2]))
        .toList();
  }

  /**
   * Returns the rows' points as a grid, whose size is found from blank lines or from the points.
   */
  public List<List<Vec3>> grid() {
    return GridShape.find(points(), cells.blockSizes())
        .orElseThrow(
            () ->
                new InputException(
                    file,
                    "the "
                        + cells.rows().size()
                        + " points form no evident grid; list them row by row and give 'size:"
                        + " [rows, columns]'"));
  }

  /** Returns the rows' points as a grid of a known size, row by row. */
  public List<List<Vec3>> grid(int rows, int columns) {
    List<Vec3> points = points();
    if (rows < 1 || (long) rows * columns != points.size()) {
      throw new InputException(
          file,
          "a grid of "
              + rows
              + " x "
              + columns
              + " needs "
              + (long) rows * columns
              + " points, but there are "
              + points.size());
    }
    return GridShape.rows(points, columns);
  }

  /** Returns whether numbers label the rows and columns, with the corner left empty. */
  public boolean hasLabels() {
    return cells.columnLabels().length > 0;
  }

  /** Returns the heights at the x of each row's label and the y of each column's. */
  public List<List<Vec3>> heights() {
    if (!hasLabels()) {
      throw new InputException(
          file, "the rows and columns have no labels, so the table needs a spacing");
    }
    return heights(i -> cells.rows().get(i)[0], j -> cells.columnLabels()[j]);
  }

  /** Returns the grid in which row i and column j is the point (i dx, j dy, height). */
  public List<List<Vec3>> heights(double dx, double dy) {
    return heights(i -> i * dx, j -> j * dy);
  }

  private List<List<Vec3>> heights(IntToDoubleFunction x, IntToDoubleFunction y) {
    int skipped = hasLabels() ? 1 : 0;
    return IntStream.range(0, cells.rows().size())
        .mapToObj(
            i ->
                IntStream.range(0, cells.width() - skipped)
                    .mapToObj(
                        j ->
                            Vec3.of(
                                x.applyAsDouble(i),
                                y.applyAsDouble(j),
                                cells.rows().get(i)[j + skipped]))
                    .toList())
        .toList();
  }
}
