package dev.loftsman.construct;

import static dev.loftsman.Cases.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.loftsman.Cases;
import dev.loftsman.Cases.Placement;
import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Side;
import dev.loftsman.geometry.Surface;
import dev.loftsman.math.Approximation;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Vec3;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConversionTest {
  private static Surface polynomial(Random random, int p, int q) {
    Surface surface = Cases.surface(random, p, q);
    return Surface.of(surface.basis(Direction.U), surface.basis(Direction.V), surface.points());
  }

  /** Builds a piece from its data alone. */
  private static Surface rebuilt(ClassicalForm form, Conversion.Patch patch) {
    return switch (form) {
      case ALGEBRAIC -> Surfaces.algebraic(patch.data());
      case HERMITE, FERGUSON -> Blending.hermite(3).patch(Blending.hermite(3), patch.data());
      case QUINTIC_HERMITE -> Blending.hermite(5).patch(Blending.hermite(5), patch.data());
      case SIXTEEN_POINT -> Surfaces.sixteenPoint(patch.data());
      case TWELVE_POINT -> Surfaces.twelvePoint(patch.data());
      case BEZIER -> Surfaces.bezier(patch.data(), patch.surface().weights());
      default ->
          patch
              .surface()
              .withDomain(Direction.U, Interval.UNIT)
              .withDomain(Direction.V, Interval.UNIT);
    };
  }

  private static void assertHolds(
      Surface shape, ClassicalForm form, List<List<Conversion.Patch>> pieces, double tolerance) {
    assertThat(pieces.stream().mapToDouble(row -> row.get(0).u().length()).sum())
        .isCloseTo(shape.domain(Direction.U).length(), within(1e-12));
    pieces.stream()
        .flatMap(List::stream)
        .forEach(
            patch ->
                Formulas.assertEquals(
                    rebuilt(form, patch),
                    tolerance,
                    (u, v) -> shape.point(patch.u().at(u), patch.v().at(v))));
  }

  @RepeatedTest(8)
  void everySpanOfASurfaceRoundTrips(RepetitionInfo info) {
    Random random = Cases.random(info);
    Placement place = Cases.placements().get(info.getCurrentRepetition() % 4);
    Surface cubic =
        polynomial(random, 1 + random.nextInt(3), 3).elevateTo(Direction.V, 3 + random.nextInt(2));
    Surface flat =
        HermiteSurface.of(
                Formulas.net(random, 3, 2), Formulas.net(random, 3, 2), Formulas.net(random, 3, 2))
            .build();
    for (ClassicalForm form : ClassicalForm.values()) {
      Surface shape =
          (switch (form) {
                case FERGUSON, TWELVE_POINT -> flat;
                case QUINTIC_HERMITE, ALGEBRAIC, B_SPLINE -> polynomial(random, 5, 4);
                case BEZIER, NURBS -> Cases.surface(random);
                default -> cubic;
              })
              .transform(place.transform());
      if (form != ClassicalForm.FOUR_POINT && form != ClassicalForm.SIXTY_FOUR_POINT) {
        Approximation<List<List<Conversion.Patch>>> result = Conversion.to(form).of(shape);
        assertThat(result.error()).isZero();
        assertHolds(shape, form, result.value(), 100 * place.noise() * place.scale());
      }
    }
  }

  @RepeatedTest(8)
  void everySpanOfACurveRoundTrips(RepetitionInfo info) {
    Random random = Cases.random(info);
    Curve curve = polynomial(random, 1 + random.nextInt(3), 1).edge(Side.V0);
    Map<ClassicalForm, Function<List<Vec3>, Curve>> builders =
        Map.of(
            ClassicalForm.ALGEBRAIC,
            Curves::algebraic,
            ClassicalForm.FOUR_POINT,
            Curves::fourPoint,
            ClassicalForm.BEZIER,
            Curves::bezier,
            ClassicalForm.HERMITE,
            d -> HermiteCurve.of(d.subList(0, 2), d.subList(2, 4)).build(),
            ClassicalForm.QUINTIC_HERMITE,
            d ->
                HermiteCurve.of(d.subList(0, 2), d.subList(2, 4))
                    .derivatives(2, d.subList(4, 6))
                    .build());
    builders.forEach(
        (form, builder) -> {
          List<Conversion.Segment> segments = Conversion.to(form).of(curve).value();
          assertThat(segments).hasSize(curve.basis().breaks().length - 1);
          for (Conversion.Segment segment : segments) {
            assertNear(
                builder.apply(segment.data()).point(0.3),
                curve.point(segment.range().at(0.3)),
                1e-13);
            assertNear(segment.curve().point(0.8), curve.point(segment.range().at(0.8)), 1e-13);
          }
        });
  }

  @Test
  void aBezierNetGivesTheTextbookGeometryMatrix() {
    List<List<Vec3>> b = Formulas.net(new Random(1), 4, 4);
    double[][] t = {{1, 0, 0, 0}, {0, 0, 0, 1}, {-3, 3, 0, 0}, {0, 0, -3, 3}};
    List<List<Vec3>> g =
        Conversion.to(ClassicalForm.HERMITE).of(Surfaces.bezier(b)).value().get(0).get(0).data();
    for (int k = 0; k < 16; k++) {
      assertNear(
          g.get(k / 4).get(k % 4),
          Formulas.sum(t[k / 4], t[k % 4], (i, j) -> b.get(i).get(j)),
          1e-13);
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "ALGEBRAIC",
        "HERMITE",
        "QUINTIC_HERMITE",
        "FERGUSON",
        "TWELVE_POINT",
        "SIXTEEN_POINT",
        "B_SPLINE"
      })
  void anApproximationKeepsToTheErrorThatItReports(ClassicalForm form) {
    Surface shape = Primitives.sphere(Vec3.of(3, 1, 2), Vec3.Z, 1);
    for (double tolerance : new double[] {1e-2, 1e-3}) {
      Approximation<List<List<Conversion.Patch>>> result =
          Conversion.to(form).tolerance(tolerance).of(shape);
      assertThat(result.error()).isPositive().isLessThanOrEqualTo(tolerance);
      assertThat(result.value().get(0).get(0).surface().isRational()).isFalse();
      assertHolds(shape, form, result.value(), result.error());
    }
  }

  @Test
  void aStraightDirectionIsNotDivided() {
    assertThat(
            Conversion.to(ClassicalForm.HERMITE)
                .tolerance(1e-6)
                .of(Primitives.cylinder(Vec3.ZERO, Vec3.Z, 1, 5))
                .value())
        .hasSizeGreaterThan(8)
        .allMatch(row -> row.size() == 1);
  }

  @Test
  void aFormThatCannotHoldTheShapeSaysWhy() {
    Random random = new Random(2);
    assertThatThrownBy(
            () -> Conversion.to(ClassicalForm.ALGEBRAIC).of(Curves.circle(Vec3.ZERO, 1, Vec3.Z)))
        .hasMessageContaining("rational");
    assertThatThrownBy(() -> Conversion.to(ClassicalForm.HERMITE).of(polynomial(random, 4, 2)))
        .hasMessageContainingAll("degree is 4 x 2", "quintic-hermite");
    assertThatThrownBy(() -> Conversion.to(ClassicalForm.FERGUSON).of(polynomial(random, 3, 3)))
        .hasMessageContaining("twists");
    assertThatThrownBy(
            () ->
                Conversion.to(ClassicalForm.ALGEBRAIC).of(Curves.bezier(Cases.points(random, 40))))
        .hasMessageContaining("rounding");
  }
}
