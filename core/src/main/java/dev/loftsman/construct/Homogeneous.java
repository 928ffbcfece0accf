package dev.loftsman.construct;

import dev.loftsman.geometry.Curve;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Vec3;
import dev.loftsman.spline.Interpolation;
import dev.loftsman.spline.Spline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Brings curves into a form in which their control nets can be blended. */
final class Homogeneous {
  private Homogeneous() {}

  /** The splines on [0, 1]; if any curve is rational, all with weights, the first of which is 1. */
  static List<Spline> lifted(List<Curve> curves) {
    boolean rational = curves.stream().anyMatch(Curve::isRational);
    return curves.stream()
        .map(curve -> curve.withDomain(Interval.UNIT).clamp())
        .map(curve -> rational ? weighted(curve) : curve.spline())
        .toList();
  }

  private static Spline weighted(Curve curve) {
    List<Vec3> points = curve.points();
    double[] weights = curve.weights();
    double[] values = new double[4 * weights.length];
    for (int i = 0; i < weights.length; i++) {
      values[4 * i + 3] = weights[i] / weights[0];
      points.get(i).times(values[4 * i + 3]).copyTo(values, 4 * i);
    }
    return Spline.of(List.of(curve.basis()), 4, values);
  }

  /**
   * The curves on one basis and with one weight function, so that a blend of their nets is the same
   * blend of their points.
   */
  static List<Spline> commonDenominator(List<Curve> curves) {
    List<Spline> splines = lifted(curves);
    if (splines.get(0).dimension() == 3) {
      return Spline.compatible(0, splines);
    }
    List<Spline> denominators = new ArrayList<>();
    int[] own = new int[splines.size()];
    for (int i = 0; i < own.length; i++) {
      Spline weight = splines.get(i).coordinates(3, 1);
      own[i] =
          IntStream.range(0, denominators.size())
              .filter(k -> areEqual(denominators.get(k), weight))
              .findFirst()
              .orElse(denominators.size());
      if (!curves.get(i).isRational()) {
        own[i] = -1;
      } else if (own[i] == denominators.size()) {
        denominators.add(weight);
      }
    }
    List<Spline> expanded = new ArrayList<>();
    for (int i = 0; i < own.length; i++) {
      Spline product = splines.get(i);
      for (int k = 0; k < denominators.size(); k++) {
        product = k == own[i] ? product : product.times(denominators.get(k));
      }
      expanded.add(product);
    }
    return Spline.compatible(0, expanded);
  }

  private static boolean areEqual(Spline a, Spline b) {
    return Arrays.stream(a.minus(b).coefficients())
        .allMatch(difference -> Math.abs(difference) < 1e-14);
  }

  /** Interpolates along v through splines that share their basis along u. */
  static Spline across(List<Spline> conditions, Interpolation alongV) {
    Spline first = conditions.get(0);
    double[] values =
        conditions.stream()
            .flatMapToDouble(spline -> Arrays.stream(spline.coefficients()))
            .toArray();
    Spline columns = Spline.interpolate(List.of(alongV), values.length / conditions.size(), values);
    return Spline.of(
            List.of(alongV.basis(), first.basis(0)), first.dimension(), columns.coefficients())
        .swapAxes(0);
  }
}
