package dev.loftsman.internal;

import dev.loftsman.spline.Spline;
import java.util.Arrays;

/** Goes between points with weights and their homogeneous form wx, wy, wz, w. */
public final class Weights {
  private Weights() {}

  /** The homogeneous net of flat points, each with its weight. */
  public static double[] multiplied(double[] points, double[] weights) {
    double[] net = new double[4 * weights.length];
    Arrays.setAll(net, k -> k % 4 == 3 ? weights[k / 4] : weights[k / 4] * points[k - k / 4]);
    return net;
  }

  /** A shape's spline with a weight, which is 1 if it had none. */
  public static Spline lifted(Spline spline) {
    if (spline.dimension() == 4) {
      return spline;
    }
    double[] points = spline.coefficients();
    double[] ones = new double[points.length / 3];
    Arrays.fill(ones, 1);
    return Spline.of(spline.bases(), 4, multiplied(points, ones));
  }

  /** The control values of the first coordinates, over a last one that is the weight, if any. */
  public static double[] divided(Spline spline, int dimension) {
    double[] net = spline.coefficients();
    if (spline.dimension() == dimension) {
      return net;
    }
    double[] values = new double[net.length / (dimension + 1) * dimension];
    Arrays.setAll(
        values, k -> net[k + k / dimension] / net[k / dimension * (dimension + 1) + dimension]);
    return values;
  }

  public static boolean arePositive(Spline spline) {
    return spline.dimension() == 3
        || Arrays.stream(spline.coordinates(3, 1).coefficients()).allMatch(w -> w > 0);
  }
}
