package dev.loftsman.io;

import dev.loftsman.geometry.Parametric;
import dev.loftsman.internal.Lattice;
import dev.loftsman.internal.Numbers;
import dev.loftsman.math.ToleranceException;
import java.util.Arrays;
import java.util.List;

/**
 * How finely curves, surfaces and volumes are divided into structured grids. Immutable: each option
 * returns a new one.
 *
 * @param tolerance how far a cell may lie from its shape, as estimated from sampled second
 *     derivatives. A field may then stray by ten times that share of the shape's size, of its own
 *     spread, and at most by a hundredth
 * @param cells the numbers of cells along u, v and w, which are even in the parameters and replace
 *     the tolerance; the last serves further axes. None to follow the tolerance
 * @param mostCells more cells than this in one shape raise a {@link ToleranceException}
 */
public record Sampling(double tolerance, List<Integer> cells, long mostCells) {
  /** Checks that the tolerance and the counts are positive. */
  public Sampling {
    Numbers.requirePositive("the tolerance", tolerance);
    cells = List.copyOf(cells);
    cells.forEach(count -> Numbers.requirePositive("a number of cells", count));
  }

  /** Returns the sampling within a distance, with at most 10 million cells in a shape. */
  public static Sampling within(double tolerance) {
    return new Sampling(tolerance, List.of(), 10_000_000);
  }

  /** Sets the numbers of cells. */
  public Sampling cells(int... counts) {
    return new Sampling(tolerance, Arrays.stream(counts).boxed().toList(), mostCells);
  }

  /**
   * Returns the parameters of the grid's lines along each of a shape's axes.
   *
   * @throws ToleranceException if there would be too many cells
   */
  public double[][] lines(Parametric shape) {
    return cells.isEmpty()
        ? Lattice.linesWithin(shape, tolerance, mostCells)
        : Lattice.evenLines(shape, cells, mostCells);
  }
}
