package dev.loftsman.topology;

import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Surface;
import dev.loftsman.internal.AdaptiveFit;
import dev.loftsman.internal.Numbers;
import dev.loftsman.internal.Points;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Vec3;
import dev.loftsman.spline.Basis;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A piece of a face's boundary, twice: in the surface's domain, with x as u and y as v, and in
 * space. The two curves have one domain and pass the same place at the same parameter.
 */
public record Trim(Curve inDomain, Curve inSpace) {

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
    AdaptiveFit fit =
        new AdaptiveFit(
            t ->
                Points.flatten(
                    List.of(surface.point(inDomain.point(t).x(), inDomain.point(t).y()))),
            (a, b) -> Vec3.from(a, 0).distanceTo(Vec3.from(b, 0)));
    double[] joints = inDomain.basis().breaksBelow(2);
    double[] knots =
        IntStream.range(0, 3 * joints.length - 4).mapToDouble(i -> joints[(i + 2) / 3]).toArray();
    return new Trim(inDomain, Curve.of(fit.within(tolerance, Basis.clamped(3, knots)).value()));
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
