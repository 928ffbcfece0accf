package dev.loftsman.construct;

import dev.loftsman.internal.Points;
import dev.loftsman.math.Box;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds points that were given twice. */
final class Repeats {
  private Repeats() {}

  /** The distance within which two points of a shape in this box are the same point. */
  static double sameness(Box box) {
    return 1e-10 * box.diagonal() + box.resolution();
  }

  /**
   * The points without immediate repeats; for a ring, also without a last that repeats the first.
   */
  static List<Vec3> dropped(List<Vec3> points, boolean ring) {
    if (points.isEmpty()) {
      return points;
    }
    double[] flat = Points.flatten(points);
    if (!Arrays.stream(flat).allMatch(Double::isFinite)) {
      throw new GeometryException("coordinates must be finite");
    }
    double same = sameness(Box.around(flat));
    List<Vec3> kept = new ArrayList<>();
    for (Vec3 point : points) {
      if (kept.isEmpty() || point.distanceTo(kept.get(kept.size() - 1)) > same) {
        kept.add(point);
      }
    }
    if (ring && kept.size() > 1 && kept.get(0).distanceTo(kept.get(kept.size() - 1)) <= same) {
      kept.remove(kept.size() - 1);
    }
    return kept;
  }
}
