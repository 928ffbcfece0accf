package dev.loftsman.construct;

import dev.loftsman.geometry.Curve;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Vec3;
import dev.loftsman.spline.Basis;
import dev.loftsman.spline.Interpolation;
import dev.loftsman.spline.Spline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Brings curves into a form in which their control nets can be blended. */
final class Homogeneous {
  private static final int HIGHEST_DENOMINATOR = Basis.MAX_DEGREE / 2;

  private static final int CHEAP_DENOMINATOR = 8;

  private Homogeneous() {}

  /** Whether {@link #commonDenominator} can take these curves. */
  static boolean haveCommonDenominator(List<Curve> curves) {
    return degree(denominators(onSharedKnots(lifted(curves)), curves)) <= HIGHEST_DENOMINATOR;
  }

  /** The different weight functions of the rational curves. */
  private static List<Spline> denominators(List<Spline> splines, List<Curve> curves) {
    List<Spline> found = new ArrayList<>();
    for (int i = 0; i < curves.size(); i++) {
      if (curves.get(i).isRational() && indexOfWeight(found, splines.get(i)) < 0) {
        found.add(splines.get(i).coordinates(3, 1));
      }
    }
    return found;
  }

  private static int indexOfWeight(List<Spline> weights, Spline spline) {
    Spline weight = spline.coordinates(3, 1);
    return IntStream.range(0, weights.size())
        .filter(k -> areEqual(weights.get(k), weight))
        .findFirst()
        .orElse(-1);
  }

  private static int degree(List<Spline> factors) {
    return factors.stream().mapToInt(factor -> factor.basis(0).degree()).sum();
  }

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
    return Spline.compatible(0, expanded(curves));
  }

  /**
   * As {@link #lifted}, but with one weight function if that takes a low degree. Blending nets with
   * different weights leaves a crease wherever an arc has a joint.
   */
  static List<Spline> liftedAlike(List<Curve> curves) {
    boolean isCheap =
        curves.stream().anyMatch(Curve::isRational)
            && degree(denominators(onSharedKnots(lifted(curves)), curves)) <= CHEAP_DENOMINATOR;
    return isCheap ? expanded(curves) : lifted(curves);
  }

  static boolean hasPositiveWeights(Spline spline) {
    return spline.dimension() == 3
        || Arrays.stream(spline.coordinates(3, 1).coefficients()).allMatch(w -> w > 0);
  }

  private static List<Spline> expanded(List<Curve> curves) {
    List<Spline> given = lifted(curves);
    if (given.get(0).dimension() == 3) {
      return given;
    }
    List<Spline> splines = onSharedKnots(given);
    List<Spline> denominators = denominators(splines, curves);
    int degree = degree(denominators);
    if (degree > HIGHEST_DENOMINATOR) {
      throw new GeometryException(
          "the common denominator of these rational curves would have degree "
              + degree
              + "; use fewer with different weights, or convert them to B-splines within a"
              + " tolerance");
    }
    List<Spline> expanded = new ArrayList<>();
    for (int i = 0; i < splines.size(); i++) {
      Spline product = splines.get(i);
      int own = indexOfWeight(denominators, product);
      for (int k = 0; k < denominators.size(); k++) {
        product = k == own ? product : product.times(denominators.get(k));
      }
      expanded.add(product);
    }
    return expanded;
  }

  /** Makes knots equal that differ by rounding, which would leave slivers of spans in a product. */
  static List<Spline> onSharedKnots(List<Spline> splines) {
    double[] shared = Spline.compatible(0, splines).get(0).basis(0).breaks();
    DoubleUnaryOperator nearest =
        t -> {
          int found = Arrays.binarySearch(shared, t);
          int after = found >= 0 ? found : -found - 1;
          return found >= 0 || shared[after] - t < t - shared[after - 1]
              ? shared[after]
              : shared[after - 1];
        };
    return splines.stream()
        .map(
            s ->
                s.withBasis(
                    0,
                    Basis.of(
                        s.basis(0).degree(),
                        Arrays.stream(s.basis(0).knots()).map(nearest).toArray())))
        .toList();
  }

  /** The homogeneous spline of a numerator over a weight. */
  static Spline quotient(Spline numerator, Spline weight) {
    List<Spline> pair = List.of(numerator, weight);
    for (int axis = 0; axis < numerator.axes(); axis++) {
      pair = Spline.compatible(axis, pair);
    }
    double[] top = pair.get(0).coefficients();
    double[] bottom = pair.get(1).coefficients();
    double[] values = new double[4 * bottom.length];
    Arrays.setAll(values, k -> k % 4 == 3 ? bottom[k / 4] : top[k - k / 4]);
    return Spline.of(pair.get(0).bases(), 4, values);
  }

  /** a(u) + b(u). */
  static Curve sum(Curve a, Curve b) {
    List<Spline> both = commonDenominator(List.of(a, b));
    Spline top = both.get(0).coordinates(0, 3).plus(both.get(1).coordinates(0, 3));
    return Curve.of(
        both.get(0).dimension() == 3 ? top : quotient(top, both.get(0).coordinates(3, 1)));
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
