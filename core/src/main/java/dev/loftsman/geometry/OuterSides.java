package dev.loftsman.geometry;

import dev.loftsman.math.Box;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks the sides of a volume that bound material. */
final class OuterSides {
  private static final int SAMPLES_PER_POINT = 3;

  private OuterSides() {}

  static List<Surface> of(Volume volume) {
    Box box = volume.controlBounds();
    double tolerance = 1e-9 * box.diagonal() + 4 * box.resolution();
    List<Surface> sides = volume.sides();
    List<Surface> kept = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      List<Surface> pair = sides.subList(2 * axis, 2 * axis + 2);
      if (!coincide(pair.get(0), pair.get(1), tolerance)) {
        pair.stream().filter(side -> !isHollow(side, tolerance)).forEach(kept::add);
      }
    }
    if (kept.isEmpty()) {
      throw new GeometryException(
          "the volume at " + box.center() + " is flat, so it has no boundary");
    }
    return List.copyOf(kept);
  }

  /** Also with a twist, as when a ring of square section closes after a quarter turn. */
  private static boolean coincide(Surface a, Surface b, double tolerance) {
    return Stream.of(b, b.transpose())
        .flatMap(each -> Stream.of(each, each.reverse(Direction.U)))
        .flatMap(each -> Stream.of(each, each.reverse(Direction.V)))
        .anyMatch(turned -> areSame(a, turned, tolerance));
  }

  /** Whether a side has no width, or lies back to back with itself like a slit. */
  private static boolean isHollow(Surface side, double tolerance) {
    if (Surface.DIRECTIONS.stream()
        .anyMatch(direction -> areSame(side, side.reverse(direction), tolerance))) {
      return true;
    }
    SurfaceSamples grid = grid(side, count(side, Direction.U), count(side, Direction.V));
    for (int i = 0; i < grid.rows(); i++) {
      for (int j = 0; j < grid.columns(); j++) {
        Vec3 du = grid.du(i, j).times(side.domain(Direction.U).length());
        Vec3 dv = grid.dv(i, j).times(side.domain(Direction.V).length());
        if (du.cross(dv).length() > 10 * tolerance * (du.length() + dv.length())) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean areSame(Surface a, Surface b, double tolerance) {
    if (corner(a).distanceTo(corner(b)) > tolerance) {
      return false;
    }
    int rows = Math.max(count(a, Direction.U), count(b, Direction.U));
    int columns = Math.max(count(a, Direction.V), count(b, Direction.V));
    SurfaceSamples first = grid(a, rows, columns);
    SurfaceSamples second = grid(b, rows, columns);
    return IntStream.range(0, rows * columns)
        .allMatch(
            k ->
                first
                        .point(k / columns, k % columns)
                        .distanceTo(second.point(k / columns, k % columns))
                    <= tolerance);
  }

  private static Vec3 corner(Surface surface) {
    return surface.point(surface.domain(Direction.U).start(), surface.domain(Direction.V).start());
  }

  private static int count(Surface surface, Direction direction) {
    return SAMPLES_PER_POINT * surface.basis(direction).size();
  }

  private static SurfaceSamples grid(Surface surface, int rows, int columns) {
    return SurfaceEvaluator.of(surface)
        .grid(
            surface.domain(Direction.U).samples(rows),
            surface.domain(Direction.V).samples(columns));
  }
}
