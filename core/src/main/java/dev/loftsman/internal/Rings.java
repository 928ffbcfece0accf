package dev.loftsman.internal;

import dev.loftsman.math.Interval;
import dev.loftsman.spline.Basis;
import dev.loftsman.spline.Spline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Closed splines. */
public final class Rings {
  private Rings() {}

  /**
   * Moves the seam of a homogeneous spline that is closed along its first axis, on [0, 1], to
   * another parameter. The old seam becomes a knot of full multiplicity.
   */
  public static Spline startedAt(Spline ring, double start) {
    Spline head = ring.trim(0, new Interval(start, 1));
    Spline tail = ring.trim(0, new Interval(0, start));
    int degree = head.basis(0).degree();
    double[] first = head.coefficients();
    double[] second = tail.coefficients();
    int row = first.length / head.basis(0).size();
    // The two ends may hold the same point with different weights.
    double scale = ring.dimension() == 4 ? first[first.length - row + 3] / second[3] : 1;
    double[] knots =
        DoubleStream.concat(
                Arrays.stream(head.basis(0).knots(), 0, head.basis(0).size() + degree)
                    .map(t -> t - start),
                Arrays.stream(tail.basis(0).knots())
                    .skip(degree + 1L)
                    .map(t -> t == start ? 1 : t + (1 - start)))
            .toArray();
    List<Basis> bases = new ArrayList<>(ring.bases());
    bases.set(0, Basis.of(degree, knots));
    return Spline.of(
        bases,
        ring.dimension(),
        DoubleStream.concat(
                Arrays.stream(first), Arrays.stream(second).skip(row).map(value -> value * scale))
            .toArray());
  }
}
