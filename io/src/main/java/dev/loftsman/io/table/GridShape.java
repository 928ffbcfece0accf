package dev.loftsman.io.table;

import dev.loftsman.math.Vec3;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the rows and columns of a grid that was written as one list of points. */
final class GridShape {
  // Along a grid's lines no step turns back; at a wrong row length, the jump to the next row does.
  private static final double SHARPEST_TURN = 125;

  private GridShape() {}

  static Optional<List<List<Vec3>>> find(List<Vec3> points, List<Integer> blockSizes) {
    if (blockSizes.size() > 1
        && blockSizes.get(0) > 1
        && blockSizes.stream().distinct().count() == 1) {
      return Optional.of(rows(points, blockSizes.get(0)));
    }
    return lattice(points, 0, 1)
        .or(() -> lattice(points, 0, 2))
        .or(() -> lattice(points, 1, 2))
        .or(() -> smoothest(points));
  }

  static List<List<Vec3>> rows(List<Vec3> points, int columns) {
    return IntStream.range(0, points.size() / columns)
        .mapToObj(i -> points.subList(i * columns, (i + 1) * columns))
        .toList();
  }

  /** Every pairing of some values of one coordinate with some of another, in any order. */
  private static Optional<List<List<Vec3>>> lattice(List<Vec3> points, int first, int second) {
    ToDoubleFunction<Vec3> row = point -> point.get(first) + 0.0;
    ToDoubleFunction<Vec3> column = point -> point.get(second) + 0.0;
    long rows = points.stream().mapToDouble(row).distinct().count();
    long columns = points.stream().mapToDouble(column).distinct().count();
    if (rows < 2
        || columns < 2
        || rows * columns != points.size()
        || points.stream()
                .map(p -> Vec3.of(row.applyAsDouble(p), column.applyAsDouble(p)))
                .distinct()
                .count()
            != points.size()) {
      return Optional.empty();
    }
    return Optional.of(
        rows(
            points.stream()
                .sorted(Comparator.comparingDouble(row).thenComparingDouble(column))
                .toList(),
            (int) columns));
  }

  private static Optional<List<List<Vec3>>> smoothest(List<Vec3> points) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int columns = 2; columns <= points.size() / 2; columns++) {
      double turning =
          points.size() % columns == 0 ? turning(points, columns) : Double.POSITIVE_INFINITY;
      if (turning < least) {
        least = turning;
        best = columns;
      }
    }
    return best == 0 ? Optional.empty() : Optional.of(rows(points, best));
  }

  /**
   * The sum of all turns along rows and columns; infinite if a line turns back or the cells have no
   * area.
   */
  private static double turning(List<Vec3> points, int columns) {
    double sum = 0;
    double corners = 0;
    for (int k = 0; k < points.size(); k++) {
      double along = k % columns == 0 || k % columns == columns - 1 ? 0 : turn(points, k, 1);
      double across = k < columns || k + columns >= points.size() ? 0 : turn(points, k, columns);
      if (Math.max(along, across) > SHARPEST_TURN) {
        return Double.POSITIVE_INFINITY;
      }
      sum += along + across;
      if (k % columns < columns - 1 && k + columns < points.size()) {
        double corner =
            points
                .get(k + 1)
                .minus(points.get(k))
                .angleTo(points.get(k + columns).minus(points.get(k)));
        corners += Math.min(corner, 180 - corner);
        // In a scan that runs back and forth, neighbouring rows point opposite ways.
        if (points
                .get(k + 1)
                .minus(points.get(k))
                .angleTo(points.get(k + columns + 1).minus(points.get(k + columns)))
            > 90) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    int cells = (points.size() / columns - 1) * (columns - 1);
    return corners / cells > 20 ? sum : Double.POSITIVE_INFINITY;
  }

  private static double turn(List<Vec3> points, int k, int step) {
    return points
        .get(k)
        .minus(points.get(k - step))
        .angleTo(points.get(k + step).minus(points.get(k)));
  }
}
