package dev.loftsman.construct;

import dev.loftsman.math.Vec3;
import java.util.Arrays;
import java.util.List;

/** How the parameters of interpolated points are spaced. */
public enum Spacing {
  /** By the square root of the distance, which avoids loops at tight turns. */
  CENTRIPETAL,
  /** By the distance. */
  CHORD,
  /** Evenly. */
  UNIFORM;

  double step(double distance) {
    return switch (this) {
      case CENTRIPETAL -> Math.sqrt(distance);
      case CHORD -> distance;
      case UNIFORM -> 1;
    };
  }

  /** The parameters on [0, 1] of distinct points; a ring gets one more, for its return. */
  double[] parameters(List<Vec3> points, boolean ring) {
    return PointGrid.of(points).parameters(0, this, ring);
  }

  static double[] accumulate(double[] steps) {
    double[] sums = new double[steps.length + 1];
    for (int i = 0; i < steps.length; i++) {
      sums[i + 1] = sums[i] + steps[i];
    }
    double total = sums[steps.length];
    Arrays.setAll(sums, i -> sums[i] / total);
    return sums;
  }
}
