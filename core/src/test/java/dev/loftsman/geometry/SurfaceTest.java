package dev.loftsman.geometry;

import static dev.loftsman.Cases.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.loftsman.Cases;
import dev.loftsman.construct.Curves;
import dev.loftsman.construct.Surfaces;
import dev.loftsman.math.Box;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Parallelism;
import dev.loftsman.math.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SurfaceTest {
  private static final Surface SPHERE =
      Surfaces.revolve(Curves.arc(Vec3.ZERO, 1, Vec3.Y, -90, 90), Vec3.ZERO, Vec3.Z, 360);

  @RepeatedTest(20)
  void mixedDerivativesAreSlopesOfLowerOnes(RepetitionInfo repetition) {
    Surface surface = Cases.surface(Cases.random(repetition));
    double u = surface.basis(Direction.U).breaks()[0] + 0.05;
    double v = surface.basis(Direction.V).breaks()[0] + 0.05;
    for (int i = 0; i < 3; i++) {
      for (int j = 1; j < 4; j++) {
        Vec3 slope =
            surface
                .derivative(u, v + 1e-6, i, j - 1)
                .minus(surface.derivative(u, v - 1e-6, i, j - 1))
                .times(0.5e6);
        assertNear(surface.derivative(u, v, i, j), slope, 1e-5 * (1 + slope.length()));
        assertNear(
            surface.transpose().derivative(v, u, j, i),
            surface.derivative(u, v, i, j),
            1e-8 * (1 + slope.length()));
      }
    }
  }

  @RepeatedTest(40)
  void batchesEqualSinglePointsAtEveryDegree(RepetitionInfo repetition) {
    Random random = Cases.random(repetition);
    Surface surface = Cases.surface(random, 1 + random.nextInt(12), 1 + random.nextInt(12));
    double[] us =
        DoubleStream.concat(
                Arrays.stream(surface.basis(Direction.U).breaks()),
                random.doubles(20).map(surface.domain(Direction.U)::at))
            .limit(20)
            .toArray();
    double[] vs =
        DoubleStream.concat(
                Arrays.stream(surface.basis(Direction.V).breaks()),
                random.doubles(20).map(surface.domain(Direction.V)::at))
            .limit(20)
            .toArray();
    SurfaceSamples grid = SurfaceEvaluator.of(surface).grid(us, vs);
    ScatteredSamples scattered = SurfaceEvaluator.of(surface).scattered(us, vs);
    for (int i = 0; i < us.length; i++) {
      int j = random.nextInt(vs.length);
      assertSample(
          surface.derivatives(us[i], vs[j], 1), grid.point(i, j), grid.du(i, j), grid.dv(i, j));
      assertSample(
          surface.derivatives(us[i], vs[i], 1),
          scattered.point(i),
          scattered.du(i),
          scattered.dv(i));
    }
  }

  @RepeatedTest(30)
  void largeScatteredBatchesEqualSinglePoints(RepetitionInfo repetition) {
    Random random = Cases.random(repetition);
    Surface surface = Cases.surface(random, 1 + random.nextInt(9), 1 + random.nextInt(9));
    // Crowded towards one corner, so that patches get full rows, part rows and single points.
    double[] us =
        random
            .doubles(4000)
            .map(t -> surface.domain(Direction.U).at(Math.min(1, 1.01 * t * t * t)))
            .toArray();
    double[] vs = random.doubles(4000).map(t -> surface.domain(Direction.V).at(t * t)).toArray();
    ScatteredSamples samples = SurfaceEvaluator.of(surface).scattered(us, vs);
    for (int k = 0; k < us.length; k += 7) {
      assertSample(
          surface.derivatives(us[k], vs[k], 1), samples.point(k), samples.du(k), samples.dv(k));
    }
  }

  private static void assertSample(Vec3[][] expected, Vec3 point, Vec3 du, Vec3 dv) {
    assertNear(point, expected[0][0], 1e-13);
    assertNear(du, expected[1][0], 1e-11);
    assertNear(dv, expected[0][1], 1e-11);
  }

  @Test
  void largeBatchesGiveTheSameBitsOnAnyNumberOfThreads() {
    SurfaceEvaluator evaluator = SurfaceEvaluator.of(SPHERE);
    double[] at = Interval.UNIT.samples(400);
    double[] many = Interval.UNIT.samples(150_000);
    List<SurfaceSamples> grids =
        Stream.of(1, 4).map(n -> Parallelism.withThreads(n, () -> evaluator.grid(at, at))).toList();
    List<ScatteredSamples> lists =
        Stream.of(1, 4)
            .map(n -> Parallelism.withThreads(n, () -> evaluator.scattered(many, many)))
            .toList();
    assertThat(IntStream.range(0, 400))
        .allMatch(i -> grids.get(0).du(i, 7).equals(grids.get(1).du(i, 7)));
    assertThat(IntStream.range(0, many.length))
        .allMatch(k -> lists.get(0).dv(k).equals(lists.get(1).dv(k)));
    many[140_000] = 1.5;
    assertThatThrownBy(() -> Parallelism.withThreads(4, () -> evaluator.scattered(many, many)))
        .hasMessageContaining("1.5 is outside");
  }

  @ParameterizedTest
  @MethodSource("dev.loftsman.Cases#placements")
  void aSphereIsMeasuredAndHasNormalsAtItsPoles(Cases.Placement placement) {
    Surface sphere = SPHERE.transform(placement.transform());
    Vec3 center = placement.transform().apply(Vec3.ZERO);
    double scale = placement.scale();
    assertThat(sphere.area() / (scale * scale))
        .isCloseTo(4 * Math.PI, within(1e-9 + 30 * placement.noise()));
    assertNear(
        sphere.bounds().max(),
        center.plus(Vec3.of(scale, scale, scale)),
        scale * (1e-9 + 30 * placement.noise()));
    double sign = Math.signum(sphere.normal(0.4, 0.4).dot(sphere.point(0.4, 0.4).minus(center)));
    for (double u : new double[] {0, 0.3, 1}) {
      for (double v : new double[] {0, 0.25, 0.6, 1}) {
        assertNear(
            sphere.normal(u, v),
            sphere.point(u, v).minus(center).times(sign / scale),
            100 * placement.noise());
        assertNear(
            sphere.transpose().normal(v, u),
            sphere.normal(u, v).times(-1),
            100 * placement.noise());
      }
    }
    Curvatures curvatures = sphere.curvatures(0.3, 0.6).orElseThrow();
    assertThat(new double[] {curvatures.max() * scale, curvatures.min() * scale})
        .containsExactly(new double[] {-sign, -sign}, within(1000 * placement.noise()));
    assertThat(sphere.curvatures(0, 0.6)).isEmpty();
  }

  @Test
  void anApexAndAFlatCornerHaveTheirLimits() {
    Surface cone = Surfaces.revolve(Curves.line(Vec3.X, Vec3.Z), Vec3.ZERO, Vec3.Z, 360);
    assertNear(cone.normal(1, 0.3), cone.normal(0.5, 0.3), 1e-13);
    Surface straightCorner =
        Surfaces.bezier(List.of(List.of(Vec3.ZERO, Vec3.of(-1, 0)), List.of(Vec3.X, Vec3.Y)));
    assertNear(straightCorner.normal(0, 0), Vec3.Z, 1e-13);
    Surface line = Surfaces.extrude(Curves.line(Vec3.ZERO, Vec3.X), Vec3.X);
    assertThatThrownBy(() -> line.normal(0.5, 0.5)).hasMessageContaining("no area");
  }

  @RepeatedTest(10)
  void areaAndBoundsAgreeWithDenseSamples(RepetitionInfo repetition) {
    Surface surface = Cases.surface(Cases.random(repetition));
    double area = 0;
    List<Vec3> dense = new ArrayList<>();
    for (Surface patch : surface.bezierPatches().stream().flatMap(List::stream).toList()) {
      SurfaceSamples grid =
          SurfaceEvaluator.of(patch)
              .grid(patch.domain(Direction.U).samples(101), patch.domain(Direction.V).samples(101));
      for (int k = 0; k < 101 * 101; k++) {
        int i = k / 101;
        int j = k % 101;
        dense.add(grid.point(i, j));
        area +=
            i == 0 || j == 0
                ? 0
                : grid.point(i, j)
                        .minus(grid.point(i - 1, j - 1))
                        .cross(grid.point(i, j - 1).minus(grid.point(i - 1, j)))
                        .length()
                    / 2;
      }
    }
    assertThat(surface.area()).isCloseTo(area, withinPercentage(0.02));
    assertNear(surface.bounds().min(), Box.around(dense).min(), 1e-4);
    assertNear(surface.bounds().max(), Box.around(dense).max(), 1e-4);
  }

  @Test
  void aFoldedSheetStillHasItsArea() {
    // x = (u - v)^2 and y = u + v fold along the diagonal, and cover an area of 4/3.
    Surface folded =
        Surfaces.bezier(
            Cases.grid(3, 3, (i, j) -> Vec3.of(i / 2 + j / 2 - i * j / 2.0, (i + j) / 2.0)));
    assertThat(folded.area()).isCloseTo(4.0 / 3, within(1e-5));
  }
}
