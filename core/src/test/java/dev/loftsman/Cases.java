package dev.loftsman;

import static org.assertj.core.api.Assertions.assertThat;

import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Surface;
import dev.loftsman.math.Transform;
import dev.loftsman.math.Vec3;
import dev.loftsman.spline.Basis;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepetitionInfo;

/** Seeded random shapes, and placements under which every result must stay the same. */
public final class Cases {
  /** A similarity, with its scale and the rounding that it brings to a shape of size about 1. */
  public record Placement(String name, Transform transform, double scale, double noise) {
    @Override
    public String toString() {
      return name;
    }
  }

  private Cases() {}

  public static List<Placement> placements() {
    Transform turn = Transform.rotation(Vec3.of(1, 2, 3), 37, Vec3.ZERO);
    return List.of(
        new Placement("as given", Transform.IDENTITY, 1, 1e-14),
        new Placement("tiny", turn.then(Transform.scaling(1e-6)), 1e-6, 1e-14),
        new Placement(
            "huge, mirrored",
            Transform.mirror(Vec3.of(1, 1, 0), Vec3.X).then(Transform.scaling(1e6)),
            1e6,
            1e-14),
        new Placement("far", turn.then(Transform.translation(Vec3.of(5e6, -5e6, 5e6))), 1, 1e-8));
  }

  public static Vec3 point(Random random) {
    return Vec3.of(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
  }

  public static List<Vec3> points(Random random, int count) {
    return Stream.generate(() -> point(random)).limit(count).toList();
  }

  public static List<List<Vec3>> grid(
      int rows, int columns, BiFunction<Integer, Integer, Vec3> point) {
    return IntStream.range(0, rows)
        .mapToObj(i -> IntStream.range(0, columns).mapToObj(j -> point.apply(i, j)).toList())
        .toList();
  }

  /** Uneven knots with some repeats, clamped or not, on any range. */
  public static Basis basis(Random random, int degree) {
    int size = degree + 1 + random.nextInt(7);
    double[] knots = new double[size + degree + 1];
    knots[0] = random.nextDouble(-2, 2);
    boolean clamped = random.nextBoolean();
    for (int i = 1, run = 1; i < knots.length; i++) {
      boolean isEnd = i <= degree || i > size;
      boolean repeats =
          isEnd ? clamped : i > degree + 1 && i < size && run < degree && random.nextInt(4) == 0;
      run = repeats ? run + 1 : 1;
      knots[i] = knots[i - 1] + (repeats ? 0 : random.nextDouble(0.1, 1));
    }
    return Basis.of(degree, knots);
  }

  public static Curve curve(Random random) {
    Basis basis = basis(random, 1 + random.nextInt(6));
    return Curve.of(
        basis,
        points(random, basis.size()),
        random.nextBoolean() ? random.doubles(basis.size(), 0.5, 2).toArray() : new double[0]);
  }

  /** A wavy sheet over about the unit square, which does not cross itself. */
  public static Surface surface(Random random) {
    return surface(random, 1 + random.nextInt(5), 1 + random.nextInt(5));
  }

  public static Surface surface(Random random, int uDegree, int vDegree) {
    Basis u = basis(random, uDegree);
    Basis v = basis(random, vDegree);
    List<List<Vec3>> net =
        grid(
            u.size(),
            v.size(),
            (i, j) ->
                Vec3.of(
                    (i + random.nextDouble(0.3)) / u.size(),
                    (j + random.nextDouble(0.3)) / v.size(),
                    random.nextDouble(0.3)));
    return Surface.of(
        u,
        v,
        net,
        Stream.generate(() -> random.doubles(v.size(), 0.6, 1.6).toArray())
            .limit(random.nextBoolean() ? u.size() : 0)
            .toArray(double[][]::new));
  }

  /** The spread of neighbouring seeds' first values is poor, so the number is stirred. */
  public static Random random(RepetitionInfo repetition) {
    return new Random(repetition.getCurrentRepetition() * 0x9E3779B97F4A7C15L);
  }

  public static void assertNear(Vec3 actual, Vec3 expected, double tolerance) {
    assertThat(actual.distanceTo(expected))
        .as("%s against %s", actual, expected)
        .isLessThanOrEqualTo(tolerance);
  }
}
