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
import dev.loftsman.math.Interval;
import dev.loftsman.math.Vec3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoonsTest {
  private static List<Curve> edges(Random random) {
    List<Vec3> p = Cases.points(random, 4);
    return List.of(
        Formulas.between(random, p.get(0), p.get(1)),
        Formulas.between(random, p.get(2), p.get(3)),
        Formulas.between(random, p.get(0), p.get(2)),
        Formulas.between(random, p.get(1), p.get(3)));
  }

  private static Vec3 bilinear(List<Curve> e, double u, double v) {
    return Formulas.at(e.get(0), u)
        .lerp(Formulas.at(e.get(1), u), v)
        .plus(Formulas.at(e.get(2), v).lerp(Formulas.at(e.get(3), v), u))
        .minus(
            e.get(0)
                .start()
                .lerp(e.get(0).end(), u)
                .lerp(e.get(1).start().lerp(e.get(1).end(), u), v));
  }

  private static List<Curve> shuffled(Random random, List<Curve> curves) {
    List<Curve> mixed = new ArrayList<>(curves);
    mixed
        .subList(1, mixed.size())
        .replaceAll(curve -> random.nextBoolean() ? curve.reverse() : curve);
    Collections.shuffle(mixed.subList(1, mixed.size()), random);
    return mixed;
  }

  @RepeatedTest(16)
  void twoThreeAndFourCurvesGiveTheFormula(RepetitionInfo info) {
    Random random = Cases.random(info);
    List<Curve> e = edges(random);
    Curve closing = Formulas.between(random, e.get(0).end(), e.get(2).end());
    List<Curve> triangle = List.of(e.get(0), Curves.point(closing.end()), e.get(2), closing);
    for (Placement place : Cases.placements()) {
      Function<List<Curve>, Surface> patch =
          curves -> Coons.of(Formulas.placed(place, shuffled(random, curves))).build().surface();
      Formulas.assertEquals(patch.apply(e), place, (u, v) -> bilinear(e, u, v));
      Formulas.assertEquals(
          patch.apply(List.of(e.get(0), e.get(2), closing)),
          place,
          (u, v) -> bilinear(triangle, u, v));
      Formulas.assertEquals(
          patch.apply(List.of(e.get(0), e.get(3))),
          place,
          (u, v) ->
              Formulas.at(e.get(0), u).plus(Formulas.at(e.get(3), v)).minus(e.get(3).start()));
      Curve beside = e.get(0).translate(0.1, 0, 0);
      Formulas.assertEquals(
          patch.apply(List.of(e.get(0), beside)),
          place,
          (u, v) -> Formulas.at(e.get(0), u).plus(Vec3.of(0.1 * v, 0)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.45, 0.35, 0.2928932188134524})
  void twoLinesAndAConcaveArcGiveOneAreaInAll48Orders(double middle) {
    List<Curve> sides =
        List.of(
            Curves.line(Vec3.ZERO, Vec3.X),
            Curves.line(Vec3.ZERO, Vec3.Y),
            Curves.arc(Vec3.X, Vec3.of(middle, middle), Vec3.Y));
    double sagitta = (0.5 - middle) * Math.sqrt(2);
    double radius = (0.5 + sagitta * sagitta) / (2 * sagitta);
    double angle = 2 * Math.asin(Math.sqrt(0.5) / radius);
    for (int k = 0; k < 48; k++) {
      List<Curve> curves = new ArrayList<>();
      for (int n = 0; n < 3; n++) {
        Curve side = sides.get((k / 16 + n * (1 + k / 8 % 2)) % 3);
        curves.add((k >> n & 1) == 1 ? side.reverse() : side);
      }
      Coons.Result result = Coons.of(curves).build();
      assertThat(result.isFolded()).isFalse();
      assertThat(result.surface().area())
          .isCloseTo(0.5 - radius * radius * (angle - Math.sin(angle)) / 2, within(1e-8));
      assertNear(result.surface().point(0.3, 0), curves.get(0).point(0.3), 1e-14);
    }
  }

  @Test
  void anOpenCornerIsNamedOrClosed() {
    List<Curve> curves =
        List.of(
            Curves.line(Vec3.ZERO, Vec3.of(100, 0)),
            Curves.line(Vec3.of(100, 0), Vec3.of(100, 100)),
            Curves.line(Vec3.of(100, 100, 0.2), Vec3.of(0, 100)),
            Curves.line(Vec3.of(0, 100), Vec3.ZERO));
    assertThatThrownBy(() -> Coons.of(curves).build())
        .hasMessageContaining("curves 2 and 3 do not meet: the gap is 0.2,");
    assertThatThrownBy(() -> Coons.of(curves.subList(0, 3)).build())
        .hasMessageContaining("do not meet: the gap is 100");
    Coons.Result closed = Coons.of(curves).tolerance(0.25).build();
    assertThat(closed.gap()).isCloseTo(0.2, within(1e-12));
    assertThat(closed.surface().point(1, 1).distanceTo(Vec3.of(100, 100, 0.1))).isLessThan(0.1001);
  }

  @Test
  void aClosedEdgeIsTurnedToMatchItsOpposite() {
    Curve ring = Curves.circle(Vec3.ZERO, 1, Vec3.Z);
    Curve seam = Curves.line(Vec3.X, Vec3.of(1, 0, 2));
    Formulas.assertEquals(
        Coons.of(List.of(ring, ring.translate(0, 0, 2).reverse(), seam, seam)).build().surface(),
        1e-14,
        (u, v) -> ring.point(u).plus(Vec3.of(0, 0, 2 * v)));
  }

  @Test
  void aFlatPatchThatFoldsSaysSo() {
    Curve dent = Curves.bezier(List.of(Vec3.Y, Vec3.of(0.5, -0.9), Vec3.of(1, 1)));
    Curve side = Curves.bezier(List.of(Vec3.ZERO, Vec3.of(-3, 0.1), Vec3.of(0.4, -2), Vec3.Y));
    Curve bottom = Curves.line(Vec3.ZERO, Vec3.X);
    Curve right = Curves.line(Vec3.X, Vec3.of(1, 1));
    assertThat(Coons.of(List.of(bottom, dent, side, right)).build().isFolded()).isTrue();
    assertThat(
            Coons.of(List.of(bottom, dent, Curves.line(Vec3.ZERO, Vec3.Y), right))
                .build()
                .isFolded())
        .isFalse();
  }

  private static Vec3 bicubic(
      List<Curve> e,
      BiFunction<Integer, Double, Vec3> field,
      BiFunction<Integer, Integer, Vec3> twist,
      double u,
      double v) {
    return Formulas.sum(
            Formulas.cubic(v), k -> k < 2 ? Formulas.at(e.get(k), u) : field.apply(k - 2, u))
        .plus(
            Formulas.sum(
                Formulas.cubic(u), k -> k < 2 ? Formulas.at(e.get(2 + k), v) : field.apply(k, v)))
        .minus(
            Formulas.sum(
                Formulas.cubic(u),
                Formulas.cubic(v),
                (i, j) ->
                    i < 2 && j < 2
                        ? Formulas.at(e.get(j), i)
                        : j < 2
                            ? Formulas.slope(e.get(j), i - 2)
                            : i < 2
                                ? Formulas.slope(e.get(2 + i), j - 2)
                                : twist.apply(i - 2, j - 2)));
  }

  @RepeatedTest(10)
  void aBicubicPatchEqualsItsFormula(RepetitionInfo info) {
    Random random = Cases.random(info);
    Surface source =
        Cases.surface(random, 2 + random.nextInt(2), 2)
            .withDomain(Direction.U, Interval.UNIT)
            .withDomain(Direction.V, Interval.UNIT);
    List<Side> sides = List.of(Side.V0, Side.V1, Side.U0, Side.U1);
    List<Curve> e = sides.stream().map(source::edge).toList();
    List<Curve> t = sides.stream().map(side -> TangentFields.across(source, side)).toList();
    BicubicCoons.Result result =
        BicubicCoons.of(e.get(0), e.get(1), e.get(2).reverse(), e.get(3))
            .tangents(t.get(0), t.get(1), t.get(2).reverse(), t.get(3))
            .build();
    assertThat(result.correction()).isLessThan(1e-10);
    Formulas.assertEquals(
        result.surface(),
        1e-12 * result.surface().controlBounds().diagonal(),
        (u, v) ->
            bicubic(e, (k, s) -> t.get(k).point(s), (i, j) -> source.derivative(i, j, 1, 1), u, v));
  }

  @RepeatedTest(10)
  void withoutFieldsItHasAdinisTwistsAndIsTheBilinearPatchOfCubics(RepetitionInfo info) {
    List<Curve> e = edges(Cases.random(info));
    Surface linear = Coons.of(e).build().surface();
    for (Placement place : Cases.placements()) {
      List<Curve> p = Formulas.placed(place, e);
      Surface surface = BicubicCoons.of(p.get(0), p.get(1), p.get(2), p.get(3)).build().surface();
      BiFunction<Integer, Integer, Vec3> twist = (i, j) -> linear.derivative(i, j, 1, 1);
      BiFunction<Integer, Double, Vec3> field =
          (k, s) ->
              Formulas.sum(
                  Formulas.cubic(s),
                  n ->
                      n < 2
                          ? Formulas.slope(e.get((k < 2 ? 2 : 0) + n), k % 2)
                          : k < 2 ? twist.apply(n - 2, k) : twist.apply(k - 2, n - 2));
      Formulas.assertEquals(
          surface,
          100 * place.noise() * surface.controlBounds().diagonal(),
          (u, v) -> place.transform().apply(bicubic(e, field, twist, u, v)));
    }
  }

  @Test
  void contradictoryCornersAreNamedOrReconciled() {
    Curve arc = Curves.arc(Vec3.ZERO, Vec3.of(0.5, 0, 0.2), Vec3.X);
    Curve side = Curves.line(Vec3.ZERO, Vec3.Y);
    Curve wrong = Curves.line(Vec3.Y, Vec3.of(0, 1, 0.5));
    BicubicCoons coons =
        BicubicCoons.of(arc, arc.translate(0, 1, 0), side, side.translate(1, 0, 0))
            .tangents(
                wrong,
                TangentFields.constant(Vec3.Y),
                TangentFields.constant(arc.derivative(0, 1)),
                TangentFields.constant(arc.derivative(1, 1)));
    assertThatThrownBy(coons::build)
        .hasMessageContainingAll("corner u = 1, v = 0", "t0", "curve 4", "gap of 0.5", "reconcile");
    BicubicCoons.Result mended = coons.reconcile(true).build();
    assertThat(mended.correction()).isCloseTo(0.5, within(1e-12));
    for (double t : Interval.UNIT.samples(9)) {
      assertNear(mended.surface().point(t, 0), arc.point(t), 1e-14);
      assertNear(mended.surface().point(1, t), Vec3.of(1, t), 1e-14);
      assertNear(
          mended.surface().derivative(t, 0, 0, 1), wrong.point(t), mended.correction() + 1e-12);
    }
  }
}
