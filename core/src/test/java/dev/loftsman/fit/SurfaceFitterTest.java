package dev.loftsman.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.loftsman.Cases;
import dev.loftsman.construct.Surfaces;
import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Surface;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Parallelism;
import dev.loftsman.math.Transform;
import dev.loftsman.math.Vec3;
import dev.loftsman.query.Closest;
import dev.loftsman.query.Foot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SurfaceFitterTest {
  private interface Sheet {
    Vec3 at(double u, double v);
  }

  private static final Sheet WAVE =
      (u, v) -> Vec3.of(u, 0.8 * v, 0.08 * Math.sin(6 * u) * Math.cos(5 * v));
  private static final Sheet THREE_QUARTERS = (u, v) -> cylinder(1.5 * Math.PI * u, v);

  private static Vec3 cylinder(double angle, double v) {
    return Vec3.of(0.3 * Math.cos(angle), 0.8 * v, 0.3 * Math.sin(angle));
  }

  private static Vec3 sphere(double z, double v) {
    double radius = Math.sqrt(1 - z * z);
    return Vec3.of(radius * Math.cos(2 * Math.PI * v), radius * Math.sin(2 * Math.PI * v), z);
  }

  private static List<Vec3> scan(int count, double noise, Sheet sheet) {
    Random random = new Random(count);
    return Stream.generate(
            () ->
                sheet
                    .at(random.nextDouble(), random.nextDouble())
                    .plus(
                        Vec3.of(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                            .times(noise)))
        .limit(count)
        .toList();
  }

  private static List<Vec3> grid(int rows, int columns, Sheet sheet) {
    return Cases.grid(rows, columns, (i, j) -> sheet.at(i / (rows - 1.0), j / (columns - 1.0)))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private static Surface fitted(List<Vec3> points, double tolerance) {
    Fit<Surface> fit = SurfaceFitter.within(tolerance).fit(points);
    assertThat(fit.error()).as(fit.notes().toString()).isLessThanOrEqualTo(tolerance);
    assertThat(fit.misses()).isEmpty();
    return fit.shape();
  }

  private static int netSize(Surface surface) {
    return surface.basis(Direction.U).size() * surface.basis(Direction.V).size();
  }

  /** How far the true sheet is from the fit, also where no point was given. */
  private static double stray(Surface surface, Sheet sheet) {
    return Closest.of(surface)
        .to(grid(21, 21, (u, v) -> sheet.at(0.07 + 0.86 * u, 0.07 + 0.86 * v)))
        .stream()
        .mapToDouble(Foot::distance)
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("dev.loftsman.Cases#placements")
  void aRolledSheetIsFoundInAnyPlace(Cases.Placement place) {
    Sheet sheet = (u, v) -> place.transform().apply(THREE_QUARTERS.at(u, v));
    double scale = place.scale();
    Surface surface = fitted(scan(900, 0, sheet), 1e-4 * scale);
    assertThat(netSize(surface)).isLessThan(100);
    assertThat(stray(surface, sheet)).isLessThan(2e-4 * scale);
    assertThat(surface.area() / (scale * scale))
        .isCloseTo(0.3 * 1.5 * Math.PI * 0.8, withinPercentage(3));
  }

  @Test
  void hemispheresRollsAndSectionsAreUnfolded() {
    Surface dome = fitted(scan(2000, 0, SurfaceFitterTest::sphere), 5e-4);
    assertThat(stray(dome, SurfaceFitterTest::sphere)).isLessThan(1e-3);
    // The corners reach below the equator, and stay near the sphere there.
    assertThat(grid(15, 15, dome::point)).allMatch(p -> Math.abs(p.length() - 1) < 0.15);
    Sheet roll =
        (u, v) -> {
          double t = 1.5 * Math.PI * (1 + 2 * u);
          return Vec3.of(t * Math.cos(t), 21 * v, t * Math.sin(t));
        };
    assertThat(stray(fitted(scan(3000, 0, roll), 0.02), roll)).isLessThan(0.04);
    assertThat(stray(fitted(grid(200, 8, THREE_QUARTERS), 1e-4), THREE_QUARTERS)).isLessThan(2e-4);
  }

  @Test
  void aPeakHigherThanWideIsOneSheet() {
    fitted(
        scan(
            2500,
            0,
            (u, v) ->
                Vec3.of(u, v, 1.5 * Math.exp(-20 * (Math.pow(u - 0.5, 2) + Math.pow(v - 0.5, 2))))),
        1e-3);
  }

  @Test
  void errorsAreDistancesToTheSurface() {
    List<Vec3> points = scan(300, 0.004, WAVE);
    Fit<Surface> fit = SurfaceFitter.within(1e-4).fit(points);
    double squares = 0;
    for (int i = 0; i < points.size(); i += 10) {
      // Brute force: the best of a grid, then of ever finer grids around it.
      Vec3 target = points.get(i);
      Vec3 best = Vec3.of(0.5, 0.5);
      for (double reach = 0.5; reach > 1e-7; reach /= 3) {
        Vec3 middle = best;
        double size = reach;
        best =
            grid(
                    9,
                    9,
                    (u, v) ->
                        Vec3.of(
                            Interval.UNIT.clamp(middle.x() + size * (2 * u - 1)),
                            Interval.UNIT.clamp(middle.y() + size * (2 * v - 1))))
                .stream()
                .min(
                    Comparator.comparingDouble(
                        at -> fit.shape().point(at.x(), at.y()).distanceTo(target)))
                .orElseThrow();
      }
      assertThat(fit.distance(i))
          .isCloseTo(fit.shape().point(best.x(), best.y()).distanceTo(target), within(1e-7));
    }
    for (int i = 0; i < points.size(); i++) {
      squares += fit.distance(i) * fit.distance(i);
    }
    assertThat(fit.rmsError()).isCloseTo(Math.sqrt(squares / 300), withinPercentage(1e-9));
  }

  @Test
  void aHoleIsSpannedAsTheSheetRuns() {
    for (Sheet sheet : List.of(WAVE, THREE_QUARTERS)) {
      List<Vec3> points =
          scan(3000, 5e-5, sheet).stream()
              .filter(p -> p.distanceTo(sheet.at(0.5, 0.5)) > 0.15)
              .toList();
      assertThat(stray(fitted(points, 3e-4), sheet)).isLessThan(6e-4);
    }
  }

  @Test
  void noiseIsSmoothedAndNotFollowed() {
    Fit<Surface> fit = SurfaceFitter.within(1e-4).fit(scan(3000, 1e-3, WAVE));
    assertThat(fit.meetsTolerance()).isFalse();
    assertThat(fit.rmsError()).isCloseTo(1e-3, withinPercentage(10));
    assertThat(fit.notes().toString()).contains("scatter");
    assertThat(netSize(fit.shape())).isLessThan(200);
    assertThat(stray(fit.shape(), WAVE)).isLessThan(1.5e-3);
  }

  @Test
  void outliersAreNamedAndLeaveNoDent() {
    List<Vec3> points = new ArrayList<>(scan(2000, 1e-4, WAVE));
    points.set(7, Vec3.of(100, 0, 0));
    points.set(500, WAVE.at(0.3, 0.4).plus(Vec3.Z.times(0.3)));
    points.set(900, WAVE.at(0.7, 0.6).plus(Vec3.Z.times(-0.02)));
    Fit<Surface> fit = SurfaceFitter.within(6e-4).fit(points);
    assertThat(fit.misses()).containsExactly(7, 500, 900);
    assertThat(stray(fit.shape(), WAVE)).isLessThan(6e-4);
    assertThat(fit.shape().area()).isLessThan(0.9);
  }

  @Test
  void smallFeaturesRipplesAndCreasesAreCaught() {
    fitted(
        scan(
            5000,
            3e-5,
            (u, v) ->
                Vec3.of(
                    u, v, 0.03 * Math.exp(-800 * (Math.pow(u - 0.3, 2) + Math.pow(v - 0.6, 2))))),
        3e-4);
    fitted(scan(4000, 0, (u, v) -> Vec3.of(u, v, 0.003 * Math.sin(60 * u))), 3e-4);
    fitted(scan(2000, 0, (u, v) -> Vec3.of(u, 0.6 * v, Math.abs(u - 0.5))), 5e-4);
  }

  @Test
  void fewExactPointsAreMetAtAnyTolerance() {
    assertThat(stray(fitted(grid(12, 10, WAVE), 1e-9), WAVE)).isLessThan(2e-3);
    fitted(grid(7, 4, (u, v) -> cylinder(Math.PI * u, v)), 1e-4);
    assertThat(fitted(grid(3, 3, (u, v) -> Vec3.of(u, v, u)), 1e-9).area())
        .isCloseTo(Math.sqrt(2), within(1e-6));
  }

  @RepeatedTest(5)
  void randomSheetsAreMet(RepetitionInfo repetition) {
    Random random = Cases.random(repetition);
    Surface truth =
        Surfaces.bezier(
            Cases.grid(
                5,
                5,
                (i, j) ->
                    Vec3.of(i, j)
                        .plus(Cases.point(random).times(0.4))
                        .plus(Vec3.Z.times(random.nextDouble(3)))));
    Transform turn = Transform.rotation(Cases.point(random), random.nextDouble(360), Vec3.ZERO);
    Sheet sheet = (u, v) -> turn.apply(truth.point(u, v));
    assertThat(stray(fitted(scan(500 + random.nextInt(1500), 0, sheet), 1e-3), sheet))
        .isLessThan(0.02);
  }

  @Test
  void aLargeCloudIsFittedFromSamples() {
    List<Vec3> points = new ArrayList<>(scan(64_001, 1e-4, WAVE));
    points.set(0, Vec3.of(0, 0, 0.01));
    assertThat(SurfaceFitter.within(2e-3).fit(points).misses()).containsExactly(0);
  }

  @Test
  void theSurfaceIsTheSameOnAnyNumberOfThreads() {
    List<Vec3> points = scan(1000, 1e-4, WAVE);
    assertThat(Parallelism.withThreads(3, () -> fitted(points, 1e-3)))
        .isEqualTo(Parallelism.withThreads(1, () -> fitted(points, 1e-3)));
  }

  @Test
  void whatIsNoSheetIsRefused() {
    Random random = new Random(1);
    SurfaceFitter fitter = SurfaceFitter.within(1e-3);
    for (Sheet sheet :
        List.<Sheet>of(
            (u, v) -> sphere(2 * u - 1, v),
            (u, v) -> cylinder(2 * Math.PI * u, v),
            (u, v) -> Vec3.of(u, v, random.nextDouble()),
            (u, v) -> Vec3.of(u, v, 0.15 * random.nextInt(2)),
            (u, v) -> random.nextBoolean() ? Vec3.of(u, v, 0.5) : Vec3.of(0.5, v, u))) {
      assertThatThrownBy(() -> fitter.fit(scan(2000, 0, sheet)))
          .as("sheet at %s", sheet.at(0.1, 0.2))
          .hasMessageContaining("no single sheet");
    }
    assertThatThrownBy(() -> fitter.fit(scan(50, 1e-5, (u, v) -> Vec3.of(u, 2 * u, 3 * u))))
        .hasMessageContaining("collinear");
    assertThatThrownBy(() -> fitter.fit(Collections.nCopies(50, Vec3.X)))
        .hasMessageContaining("too few points");
    assertThatThrownBy(() -> fitter.fit(List.of())).hasMessageContaining("too few points");
  }

  @Test
  void anOutlierAtACornerOrAmongFewPointsIsNamed() {
    Sheet dish = (u, v) -> Vec3.of(u, 0.8 * v, 0.1 * Math.sin(2 * u) * Math.cos(2 * v));
    for (List<Vec3> clean : List.of(grid(5, 5, dish), grid(12, 12, dish), scan(200, 1e-4, dish))) {
      List<Vec3> points = new ArrayList<>(clean);
      points.set(0, dish.at(0, 0).plus(Vec3.Z.times(points.size() > 100 ? 0.02 : 0.3)));
      Fit<Surface> fit = SurfaceFitter.within(6e-4).fit(points);
      assertThat(fit.misses()).containsExactly(0);
      assertThat(stray(fit.shape(), dish)).isLessThan(2e-3);
    }
  }

  @Test
  void theTipOfAConeIsNoOutlier() {
    fitted(grid(11, 11, (u, v) -> Vec3.of(u, v, 0.5 * Math.hypot(u - 0.5, v - 0.5))), 1e-3);
  }
}
