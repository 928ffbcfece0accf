package dev.loftsman.internal.measure;

import dev.loftsman.geometry.Curve;
import dev.loftsman.internal.EvenWeights;
import dev.loftsman.math.Transform;

/** The length of a curve. */
public final class ArcLength {
  private ArcLength() {}

  public static double of(Curve curve) {
    Curve local = curve.transform(Transform.translation(curve.controlBounds().center().times(-1)));
    return LineIntegral.over(
        EvenWeights.of(local.spline()).basis(0).breaks(),
        1,
        1e-12,
        (t, weight, sums) -> sums[0] += weight * local.derivative(t, 1).length())[0];
  }
}
