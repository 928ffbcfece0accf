package dev.loftsman.topology;

import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Surface;
import dev.loftsman.internal.Numbers;
import dev.loftsman.internal.Points;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Interval;
import dev.loftsman.math.ToleranceException;
import dev.loftsman.math.Vec3;
import dev.loftsman.spline.Basis;
import dev.loftsman.spline.Interpolation;
import dev.loftsman.spline.Spline;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A piece of a face's boundary, twice: in the surface's domain, with x as u and y as v, and in
 * space. The two curves have one domain and pass the same place at the same parameter.
 */
public record Trim(Curve inDomain, Curve inSpace) {
  private static final int MOST_POINTS = 100_000;

  /** Checks that the two domains are equal. */
  public Trim {
    if (!inDomain.domain().equals(inSpace.domain())) {
      throw new GeometryException(
          "a trim's two curves need one domain, not "
              + inDomain.domain()
              + " and "
              + inSpace.domain());
    }
  }

  /**
   * Returns the trim along a curve in a surface's domain. Its curve in space is a spline whose
   * error, estimated from samples, is within the tolerance.
   */
  public static Trim on(Surface surface, Curve inDomain, double tolerance) {
    Numbers.requirePositive("the tolerance", tolerance);
    DoubleFunction<Vec3> exact = t -> surface.point(inDomain.point(t).x(), inDomain.point(t).y());
    double[] joints = inDomain.basis().breaksBelow(2);
    double[] knots =
        IntStream.range(0, 3 * joints.length - 4).mapToDouble(i -> joints[(i + 2) / 3]).toArray();
    for (Basis basis = Basis.clamped(3, knots); basis.size() < MOST_POINTS; ) {
      double[] sites = basis.grevillePoints();
      Curve fitted =
          Curve.of(
              Spline.interpolate(
                  List.of(Interpolation.on(basis, sites)),
                  3,
                  Points.flatten(Arrays.stream(sites).mapToObj(exact).toList())));
      double[] breaks = basis.breaks();
      double[] middles =
          IntStream.range(1, breaks.length)
              .mapToObj(i -> new Interval(breaks[i - 1], breaks[i]))
              .filter(
                  span ->
                      Arrays.stream(span.samples(8))
                          .anyMatch(
                              t -> fitted.point(t).distanceTo(exact.apply(t)) > tolerance / 2))
              .mapToDouble(span -> span.at(0.5))
              .toArray();
      if (middles.length == 0) {
        return new Trim(inDomain, fitted);
      }
      basis = fitted.insertKnots(middles).basis();
    }
    throw new ToleranceException(
        "the trim curve cannot be held within "
            + Numbers.brief(tolerance)
            + "; raise the tolerance");
  }

  Trim reverse() {
    return new Trim(inDomain.reverse(), inSpace.reverse());
  }

  /** The pieces between increasing parameters inside the domain. */
  List<Trim> split(double[] cuts) {
    if (cuts.length == 0) {
      return List.of(this);
    }
    Interval domain = inSpace.domain();
    return IntStream.rangeClosed(0, cuts.length)
        .mapToObj(
            i ->
                new Interval(
                    i == 0 ? domain.start() : cuts[i - 1],
                    i == cuts.length ? domain.end() : cuts[i]))
        .map(part -> new Trim(inDomain.trim(part), inSpace.trim(part)))
        .toList();
  }
}
