package dev.loftsman.construct;

import dev.loftsman.geometry.Curve;
import dev.loftsman.internal.Numbers;
import dev.loftsman.internal.Points;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A curve given by points and the derivatives there. n + 1 points span [0, n]. A tangent's length
 * shapes the curve, and is never normalised.
 *
 * @param points two or more points, which the curve meets at 0, 1, 2, ...
 * @param tangents the first derivative at each
 * @param secondDerivatives one for each point, which makes the spans quintic; or none, for cubics
 */
public record HermiteCurve(List<Vec3> points, List<Vec3> tangents, List<Vec3> secondDerivatives) {
  /** Copies the lists, and checks their lengths. */
  public HermiteCurve {
    points = List.copyOf(points);
    tangents = List.copyOf(tangents);
    secondDerivatives = List.copyOf(secondDerivatives);
    if (points.size() < 2) {
      throw new GeometryException(
          "a Hermite curve needs at least 2 points, but there are " + points.size());
    }
    checkCount(points, tangents, "tangents");
    if (!secondDerivatives.isEmpty()) {
      checkCount(points, secondDerivatives, "second derivatives");
    }
  }

  private static void checkCount(List<Vec3> points, List<Vec3> values, String what) {
    if (values.size() != points.size()) {
      throw new GeometryException(
          "there are "
              + points.size()
              + " points but "
              + values.size()
              + " "
              + what
              + "; give one for each point");
    }
  }

  /** Returns the definition of cubic spans. */
  public static HermiteCurve cubic(List<Vec3> points, List<Vec3> tangents) {
    return new HermiteCurve(points, tangents, List.of());
  }

  /** Returns this definition with another length for one tangent, whose direction stays. */
  public HermiteCurve withTangentLength(int index, double length) {
    if (tangents.get(index).length() == 0) {
      throw new GeometryException(
          "tangent " + (index + 1) + " is zero, so it has no direction to keep");
    }
    List<Vec3> changed = new ArrayList<>(tangents);
    changed.set(
        index,
        tangents.get(index).unit().times(Numbers.requirePositive("a tangent's length", length)));
    return new HermiteCurve(points, changed, secondDerivatives);
  }

  /** Builds the curve, which is C1 if cubic and C2 if quintic. */
  public Curve build() {
    HermiteAxis axis = HermiteAxis.even(points.size(), secondDerivatives.isEmpty() ? 3 : 5);
    List<List<Vec3>> byOrder = List.of(points, tangents, secondDerivatives);
    int each = axis.valuesPerNode();
    List<Vec3> values =
        IntStream.range(0, each * points.size())
            .mapToObj(i -> byOrder.get(i % each).get(i / each))
            .toList();
    return Curve.of(HermiteAxis.spline(List.of(axis), 3, Points.flatten(values)));
  }
}
