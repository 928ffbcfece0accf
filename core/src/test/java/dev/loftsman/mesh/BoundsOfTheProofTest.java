package dev.loftsman.mesh;

import static dev.loftsman.Cases.assertNear;
import static org.assertj.core.api.Assertions.assertThat;

import dev.loftsman.Cases;
import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Surface;
import dev.loftsman.math.Box;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Vec3;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** The parts on which the mesher's bound rests, each against brute force. */
class BoundsOfTheProofTest {
  private static double quadratic(double[] nodes, double a, double b) {
    double c = 1 - a - b;
    return nodes[0] * a * (2 * a - 1)
        + nodes[1] * b * (2 * b - 1)
        + nodes[2] * c * (2 * c - 1)
        + 4 * (nodes[3] * a * b + nodes[4] * b * c + nodes[5] * c * a);
  }

  @RepeatedTest(50)
  void aQuadraticsLargestValueIsExact(RepetitionInfo repetition) {
    double[] n = Cases.random(repetition).doubles(6, -0.3, 1).toArray();
    double most = 0;
    for (int i = 0; i <= 200; i++) {
      for (int j = 0; i + j <= 200; j++) {
        most = Math.max(most, Math.abs(quadratic(n, i / 200.0, j / 200.0)));
      }
    }
    assertThat(Quadratics.largest(n[0], n[1], n[2], n[3], n[4], n[5]))
        .isBetween(most - 1e-14, most + 1e-4);
  }

  @RepeatedTest(30)
  void cellBoundsHoldEveryDerivative(RepetitionInfo repetition) {
    Random random = Cases.random(repetition);
    Surface surface = Cases.surface(random);
    double[] us = surface.basis(Direction.U).breaks();
    double[] vs = surface.basis(Direction.V).breaks();
    double[] bounds = new double[CellExpansion.COUNT];
    new CellExpansion(surface.spline(), us, vs).bound(0, 0, bounds, 0);
    for (int sample = 0; sample < 50; sample++) {
      Vec3[][] d =
          surface.derivatives(random.nextDouble(us[0], us[1]), random.nextDouble(vs[0], vs[1]), 3);
      for (int order = 1, k = 1; order <= 3; order++) {
        for (int inV = 0; inV <= order; inV++, k++) {
          assertThat(d[order - inV][inV].length()).isLessThanOrEqualTo(bounds[k] + 1e-9);
        }
      }
    }
  }

  @RepeatedTest(30)
  void theRemainderBoundsTheDistanceFromTheQuadratic(RepetitionInfo repetition) {
    Random random = Cases.random(repetition);
    Surface surface = Cases.surface(random, 2 + random.nextInt(3), 2 + random.nextInt(3));
    DerivativeBounds bounds = new DerivativeBounds(surface, 1e-4);
    Creases creases = new Creases(surface);
    for (int trial = 0; trial < 20; trial++) {
      Vec3 corner = Vec3.of(random.nextDouble(0.85), random.nextDouble(0.85));
      double size = random.nextDouble(0.01, 0.15);
      List<Vec3> t =
          Stream.generate(
                  () -> corner.plus(Vec3.of(random.nextDouble(size), random.nextDouble(size))))
              .limit(3)
              .map(
                  p ->
                      Vec3.of(
                          new Interval(creases.lines(0)[0], creases.lines(0)[1]).at(p.x()),
                          new Interval(creases.lines(1)[0], creases.lines(1)[1]).at(p.y())))
              .toList();
      Box box = Box.around(t);
      bounds.cover(box.min().x(), box.max().x(), box.min().y(), box.max().y());
      BiFunction<Double, Double, Vec3> at =
          (a, b) -> {
            Vec3 p = t.get(0).times(a).plus(t.get(1).times(b)).plus(t.get(2).times(1 - a - b));
            return surface.point(p.x(), p.y());
          };
      List<Vec3> nodes =
          List.of(
              at.apply(1.0, 0.0),
              at.apply(0.0, 1.0),
              at.apply(0.0, 0.0),
              at.apply(0.5, 0.5),
              at.apply(0.0, 0.5),
              at.apply(0.5, 0.0));
      double a = random.nextDouble();
      double b = random.nextDouble(1 - a);
      double[] fitted =
          IntStream.range(0, 3)
              .mapToDouble(
                  c -> quadratic(nodes.stream().mapToDouble(p -> p.get(c)).toArray(), a, b))
              .toArray();
      assertNear(
          at.apply(a, b),
          Vec3.from(fitted, 0),
          bounds.remainder(box.size().x(), box.size().y()) + 1e-13);
    }
  }
}
