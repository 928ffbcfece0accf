package dev.loftsman.fit;

import static dev.loftsman.Cases.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.loftsman.Cases;
import dev.loftsman.construct.Curves;
import dev.loftsman.geometry.Curve;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CurveFitterTest {
  private static List<Vec3> along(int count, double noise, DoubleFunction<Vec3> curve) {
    Random random = new Random(count);
    return Arrays.stream(Interval.UNIT.samples(count))
        .mapToObj(
            t ->
                curve
                    .apply(t)
                    .plus(Vec3.of(random.nextGaussian(), random.nextGaussian()).times(noise)))
        .toList();
  }

  private static Vec3 circle(double turns) {
    return Vec3.of(Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns));
  }

  /** A half disc, from the middle of its arc. */
  private static Vec3 letterD(double t) {
    return t <= 0.25 ? circle(t) : t >= 0.75 ? circle(t - 1) : Vec3.of(0, 1 - 4 * (t - 0.25));
  }

  private static Curve fitted(List<Vec3> points, double tolerance) {
    Fit<Curve> fit = CurveFitter.within(tolerance).fit(points);
    assertThat(fit.error()).isLessThanOrEqualTo(tolerance);
    return fit.shape();
  }

  @ParameterizedTest
  @MethodSource("dev.loftsman.Cases#placements")
  void cornersStayExact(Cases.Placement place) {
    List<Vec3> points = along(201, 0, t -> place.transform().apply(letterD(t)));
    Curve curve = fitted(points, 1e-4 * place.scale());
    double[] joints = curve.basis().breaksBelow(1);
    assertThat(joints).hasSize(3);
    assertThat(curve.start()).isEqualTo(points.get(50)).isEqualTo(curve.end());
    assertNear(curve.point(joints[1]), points.get(150), 10 * place.noise() * place.scale());
    assertThat(curve.length() / place.scale()).isCloseTo(Math.PI + 2, within(1e-3));
    assertThat(curve.points().size()).isLessThan(20);
  }

  @Test
  void aCircleClosesSmoothly() {
    Curve curve = fitted(along(100, 0, CurveFitterTest::circle), 1e-5);
    assertThat(curve.isClosed()).isTrue();
    assertNear(curve.derivative(0, 1), curve.derivative(1, 1), 1e-9);
    assertNear(curve.derivative(0, 2), curve.derivative(1, 2), 1e-7);
    assertThat(along(333, 0, curve::point)).allMatch(p -> Math.abs(p.length() - 1) < 2e-5);
  }

  @Test
  void aHelixKeepsItsOrderAndLength() {
    Curve curve = fitted(along(1000, 0, t -> circle(10 * t).plus(Vec3.Z.times(t))), 1e-3);
    assertThat(curve.length()).isCloseTo(Math.hypot(20 * Math.PI, 1), withinPercentage(0.1));
    assertThat(curve.points().size()).isLessThan(100);
  }

  @Test
  void noiseMakesNoCornersAndHidesNone() {
    Curve wave = fitted(along(3000, 0.01, t -> Vec3.of(10 * t, Math.sin(10 * t))), 0.05);
    assertThat(wave.basis().breaksBelow(1)).hasSize(2);
    assertThat(wave.points().size()).isLessThan(20);
    List<Vec3> vee = along(401, 0.001, t -> Vec3.of(t, Math.abs(t - 0.5)));
    Fit<Curve> fit = CurveFitter.within(1e-5).fit(vee);
    assertThat(fit.meetsTolerance()).isFalse();
    assertThat(fit.rmsError()).isCloseTo(0.001, withinPercentage(25));
    double[] joints = fit.shape().basis().breaksBelow(1);
    assertThat(joints).hasSize(3);
    assertNear(fit.shape().point(joints[1]), Vec3.of(0.5, 0), 0.008);
  }

  @Test
  void fewPointsGiveLinesAndPolygons() {
    assertThat(fitted(List.of(Vec3.ZERO, Vec3.ZERO, Vec3.X), 1e-9).length())
        .isCloseTo(1, within(1e-9));
    List<Vec3> square = along(5, 0, CurveFitterTest::circle);
    assertThat(fitted(square, 1e-6).length()).isCloseTo(4 * Math.sqrt(2), within(1e-6));
    assertThat(CurveFitter.within(1e-6).cornerAngle(180).fit(square).shape().length())
        .isCloseTo(2 * Math.PI, withinPercentage(2));
    assertThatThrownBy(() -> fitted(List.of(Vec3.X, Vec3.X), 1)).hasMessageContaining("too few");
  }

  @RepeatedTest(20)
  void randomCurvesAreMet(RepetitionInfo repetition) {
    Random random = Cases.random(repetition);
    Curve truth = Curves.bezier(Cases.points(random, 3 + random.nextInt(6)));
    List<Vec3> points = along(20 + random.nextInt(300), 0, truth::point);
    Curve curve = fitted(points, Math.pow(10, -3 - random.nextInt(5)));
    assertThat(curve.length()).isCloseTo(truth.length(), withinPercentage(1));
  }

  @ParameterizedTest
  @MethodSource("dev.loftsman.Cases#placements")
  void aLoneSpikeIsNamedAndIsNoCorner(Cases.Placement place) {
    for (int count : new int[] {12, 300}) {
      for (int spike : new int[] {1, count / 2}) {
        List<Vec3> points = new ArrayList<>(along(count, 0, t -> circle(t / 4)));
        points.set(spike, points.get(spike).times(1.5));
        Fit<Curve> fit =
            CurveFitter.within(1e-3 * place.scale())
                .fit(points.stream().map(place.transform()::apply).toList());
        assertThat(fit.misses()).containsExactly(spike);
        assertThat(fit.shape().length() / place.scale()).isCloseTo(Math.PI / 2, within(2e-3));
      }
    }
  }

  @Test
  void aVertexBetweenLongEdgesIsNoSpike() {
    List<Vec3> sector = new ArrayList<>(along(30, 0, t -> circle(t / 4)));
    sector.addAll(List.of(Vec3.ZERO, Vec3.X));
    assertThat(fitted(sector, 1e-5).length()).isCloseTo(2 + Math.PI / 2, within(1e-4));
  }
}
