package dev.loftsman.construct;

import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Surface;
import dev.loftsman.internal.Points;
import dev.loftsman.math.Box;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Vec3;
import dev.loftsman.spline.Basis;
import dev.loftsman.spline.Interpolation;
import dev.loftsman.spline.Spline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Surfaces that equal their formula to rounding, on [0, 1] x [0, 1]. Angles are in degrees. */
public final class Surfaces {
  private Surfaces() {}

  /** Returns the Bézier patch of a control net of at least 2 x 2 points. */
  public static Surface bezier(List<List<Vec3>> points) {
    return bezier(points, new double[0][]);
  }

  /** Returns the rational Bézier patch. */
  public static Surface bezier(List<List<Vec3>> points, double[][] weights) {
    if (points.size() < 2 || points.get(0).size() < 2) {
      throw new GeometryException("a Bézier patch needs at least 2 x 2 points");
    }
    return Surface.of(
        Basis.bezier(points.size() - 1), Basis.bezier(points.get(0).size() - 1), points, weights);
  }

  /** Returns the patch with straight edges between 2 x 2 corners. */
  public static Surface bilinear(List<List<Vec3>> corners) {
    Nets.checkSize(corners, 2, 2, "a bilinear patch's net");
    return bezier(corners);
  }

  /** Returns the sum of {@code coefficients[i][j]} u^i v^j, which are at least 2 x 2. */
  public static Surface algebraic(List<List<Vec3>> coefficients) {
    if (coefficients.size() < 2 || coefficients.get(0).size() < 2) {
      throw new GeometryException("an algebraic patch needs at least 2 x 2 coefficients");
    }
    return Blending.algebraic(coefficients.size() - 1)
        .patch(Blending.algebraic(coefficients.get(0).size() - 1), coefficients);
  }

  /** Returns the bicubic through 4 x 4 points, at u and v of 0, 1/3, 2/3 and 1. */
  public static Surface sixteenPoint(List<List<Vec3>> points) {
    Nets.checkSize(points, 4, 4, "a sixteen-point patch's net");
    return Blending.fourPoint().patch(Blending.fourPoint(), points);
  }

  /**
   * Returns the Ferguson patch whose edges are the four-point curves through the border of a 4 x 4
   * net. The inner four entries are not read, and may be null.
   */
  public static Surface twelvePoint(List<? extends List<? extends @Nullable Vec3>> points) {
    Nets.checkSize(points, 4, 4, "a twelve-point patch's net");
    Surface edges =
        sixteenPoint(
            Nets.of(
                4,
                4,
                (i, j) -> {
                  // The edges and their tangents do not depend on what stands in for the inner
                  // four.
                  Vec3 point = points.get(i).get(i % 3 == 0 || j % 3 == 0 ? j : 0);
                  if (point == null) {
                    throw new GeometryException(
                        "row "
                            + (i + 1)
                            + " lacks point "
                            + (j + 1)
                            + "; only the inner four may be null");
                  }
                  return point;
                }));
    Blending hermite = Blending.hermite(3);
    return hermite.patch(hermite, withoutTwists(hermite.geometry(hermite, edges)));
  }

  static List<List<Vec3>> withoutTwists(List<List<Vec3>> geometry) {
    return Nets.of(4, 4, (i, j) -> i > 1 && j > 1 ? Vec3.ZERO : geometry.get(i).get(j));
  }

  /**
   * Returns the cubic Hermite blend from one curve, at v = 0, to another, with {@link
   * TangentFields} as its derivatives along v there. Neither curve is turned or realigned.
   */
  public static Surface blend(
      Curve first, Curve second, Curve firstTangents, Curve secondTangents) {
    return BooleanSum.blend(
        List.of(first, second, firstTangents, secondTangents), Blending.hermite(3).functions());
  }

  /** Returns (1 - v) first(u) + v second(u). Neither curve is turned or realigned. */
  public static Surface ruled(Curve first, Curve second) {
    List<Spline> rails = Homogeneous.commonDenominator(List.of(first, second));
    PointGrid net =
        PointGrid.of(
            2,
            Points.flatten(
                rails.stream().flatMap(rail -> Curve.of(rail).points().stream()).toList()));
    if (net.areSame(0, 0, 1)) {
      throw new GeometryException(
          "the two curves are the same, so there is no surface between them");
    }
    return Surface.of(Homogeneous.across(rails, Interpolation.through(1, 0, 1)));
  }

  /** Returns curve(u) + v direction. */
  public static Surface extrude(Curve curve, Vec3 direction) {
    if (direction.length() <= curve.controlBounds().resolution()) {
      throw new GeometryException(
          "the direction of an extrusion must not be zero; its length is the distance");
    }
    List<List<Vec3>> net =
        curve.points().stream().map(point -> List.of(point, point.plus(direction))).toList();
    double[][] weights =
        Arrays.stream(curve.weights()).mapToObj(w -> new double[] {w, w}).toArray(double[][]::new);
    return Surface.of(curve.basis().withDomain(Interval.UNIT), Basis.bezier(1), net, weights);
  }

  /** Returns the curve, along u, turned along v about the line through {@code origin}. */
  public static Surface revolve(Curve curve, Vec3 origin, Vec3 axis, double degrees) {
    Curve arc = Curves.unitArc(0, degrees);
    Vec3 direction = axis.unit();
    double onAxis =
        Repeats.sameness(curve.controlBounds()) / 100
            + Box.around(List.of(origin, curve.start())).resolution();
    List<List<Vec3>> net = new ArrayList<>();
    boolean turns = false;
    for (Vec3 point : curve.points()) {
      Vec3 offset = point.minus(origin);
      Vec3 away = offset.minus(direction.times(offset.dot(direction)));
      Vec3 radius = away.length() <= onAxis ? Vec3.ZERO : away;
      turns |= away.length() > onAxis;
      Vec3 ahead = direction.cross(radius);
      net.add(
          arc.points().stream()
              .map(on -> point.plus(radius.times(on.x() - 1)).plus(ahead.times(on.y())))
              .toList());
    }
    if (!turns) {
      throw new GeometryException("the curve lies on the axis, so turning it makes no surface");
    }
    double[][] weights =
        Arrays.stream(curve.weights())
            .mapToObj(w -> Arrays.stream(arc.weights()).map(a -> a * w).toArray())
            .toArray(double[][]::new);
    return Surface.of(curve.basis().withDomain(Interval.UNIT), arc.basis(), net, weights);
  }
}
