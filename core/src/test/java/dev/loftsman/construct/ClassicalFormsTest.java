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
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class ClassicalFormsTest {
  @RepeatedTest(10)
  void curvesEqualTheirFormulas(RepetitionInfo info) {
    Random random = Cases.random(info);
    List<Vec3> a = Cases.points(random, 2 + random.nextInt(8));
    List<Vec3> four = Cases.points(random, 4);
    List<List<Vec3>> data = Formulas.net(random, 3, a.size());
    Curve cubic = HermiteCurve.of(data.get(0), data.get(1)).build();
    Curve quintic = HermiteCurve.of(data.get(0), data.get(1)).derivatives(2, data.get(2)).build();
    assertThat(cubic.domain()).isEqualTo(new Interval(0, a.size() - 1));
    for (double u : Interval.UNIT.samples(12)) {
      int span = random.nextInt(a.size() - 1);
      IntFunction<Vec3> geometry = i -> data.get(i / 2).get(span + i % 2);
      assertNear(
          Curves.algebraic(a).point(u), Formulas.sum(Formulas.powers(u, a.size()), a::get), 1e-13);
      assertNear(
          Curves.fourPoint(four).point(u), Formulas.sum(Formulas.thirds(u), four::get), 1e-13);
      assertNear(cubic.point(span + u), Formulas.sum(Formulas.cubic(u), geometry), 1e-13);
      assertNear(quintic.point(span + u), Formulas.sum(Formulas.quintic(u), geometry), 1e-13);
    }
  }

  @Test
  void aTangentKeepsItsDirectionAtAnotherLength() {
    HermiteCurve given =
        HermiteCurve.of(List.of(Vec3.ZERO, Vec3.X), List.of(Vec3.of(3, 4), Vec3.ZERO));
    assertNear(given.tangentLength(0, 10).build().derivative(0, 1), Vec3.of(6, 8), 1e-14);
    assertThatThrownBy(() -> given.tangentLength(1, 2)).hasMessageContaining("tangent 2 is zero");
  }

  @RepeatedTest(12)
  void hermiteNetsOfMixedOrdersEqualTheirFormula(RepetitionInfo info) {
    Random random = Cases.random(info);
    int p = 2 + info.getCurrentRepetition() % 2;
    int q = 2 + info.getCurrentRepetition() / 2 % 2;
    List<List<List<Vec3>>> nets =
        Stream.generate(() -> Formulas.net(random, 4, 3)).limit(9).toList();
    HermiteSurface definition = HermiteSurface.of(nets.get(0), nets.get(3), nets.get(1));
    for (int k = 0; k < p * q; k++) {
      definition = definition.derivatives(k / q, k % q, nets.get(3 * (k / q) + k % q));
    }
    int m = random.nextInt(3);
    int n = random.nextInt(2);
    Surface surface = definition.build();
    for (double u : Interval.UNIT.samples(6)) {
      double v = random.nextDouble();
      assertNear(
          surface.point(m + u, n + v),
          Formulas.sum(
              p == 2 ? Formulas.cubic(u) : Formulas.quintic(u),
              q == 2 ? Formulas.cubic(v) : Formulas.quintic(v),
              (i, j) -> nets.get(3 * (i / 2) + j / 2).get(m + i % 2).get(n + j % 2)),
          1e-13);
    }
  }

  @RepeatedTest(10)
  void patchesEqualTheirFormulas(RepetitionInfo info) {
    Random random = Cases.random(info);
    List<List<Vec3>> a = Formulas.net(random, 2 + random.nextInt(5), 2 + random.nextInt(5));
    Formulas.assertEquals(
        Surfaces.algebraic(a),
        1e-13,
        (u, v) ->
            Formulas.sum(
                Formulas.powers(u, a.size()),
                Formulas.powers(v, a.get(0).size()),
                (i, j) -> a.get(i).get(j)));
    List<List<Vec3>> net = Formulas.net(random, 4, 4);
    BiFunction<Double, Double, Vec3> sixteen =
        (u, v) -> Formulas.sum(Formulas.thirds(u), Formulas.thirds(v), (i, j) -> net.get(i).get(j));
    Formulas.assertEquals(Surfaces.sixteenPoint(net), 1e-13, sixteen);
    double[][] ends = {{1, 0, 0, 0}, {0, 0, 0, 1}, {-5.5, 9, -4.5, 1}, {-1, 4.5, -9, 5.5}};
    Formulas.assertEquals(
        Surfaces.twelvePoint(
            Cases.grid(4, 4, (i, j) -> i % 3 == 0 || j % 3 == 0 ? net.get(i).get(j) : null)),
        1e-13,
        (u, v) ->
            Formulas.sum(
                Formulas.cubic(u),
                Formulas.cubic(v),
                (i, j) ->
                    i > 1 && j > 1
                        ? Vec3.ZERO
                        : Formulas.sum(ends[i], ends[j], (k, l) -> net.get(k).get(l))));
    Formulas.assertEquals(
        Surfaces.bilinear(Cases.grid(2, 2, (i, j) -> net.get(i).get(j))),
        1e-14,
        (u, v) ->
            Formulas.sum(
                new double[] {1 - u, u}, new double[] {1 - v, v}, (i, j) -> net.get(i).get(j)));
  }

  @Test
  void theBasisMatricesAreTheTextbookOnes() {
    assertThat(Blending.hermite(3).matrix())
        .isDeepEqualTo(new double[][] {{2, -2, 1, 1}, {-3, 3, -2, -1}, {0, 0, 1, 0}, {1, 0, 0, 0}});
    assertThat(Blending.bernstein(3).matrix())
        .isDeepEqualTo(new double[][] {{-1, 3, -3, 1}, {3, -6, 3, 0}, {-3, 3, 0, 0}, {1, 0, 0, 0}});
    assertThat(Blending.fourPoint().matrix())
        .isDeepEqualTo(
            new double[][] {
              {-4.5, 13.5, -13.5, 4.5}, {9, -22.5, 18, -4.5}, {-5.5, 9, -4.5, 1}, {1, 0, 0, 0}
            });
    assertThat(Blending.hermite(5).matrix()[0]).containsExactly(-6, 6, -3, -3, -0.5, 0.5);
    assertThat(Blending.algebraic(1).matrix()).isDeepEqualTo(new double[][] {{0, 1}, {1, 0}});
  }

  @RepeatedTest(6)
  void primitivesMeetTheirEquationsAndFaceOutward(RepetitionInfo info) {
    Random random = Cases.random(info);
    Vec3 origin = Cases.point(random);
    Vec3 axis = Cases.point(random);
    double u = random.nextDouble();
    double v = random.nextDouble();
    UnaryOperator<Vec3> local =
        p -> Vec3.of(p.minus(origin).cross(axis.unit()).length(), p.minus(origin).dot(axis.unit()));
    Surface sphere = Primitives.sphere(origin, axis, 2);
    assertNear(sphere.point(u, v), origin.plus(sphere.normal(u, v).times(2)), 1e-12);
    Surface torus = Primitives.torus(origin, axis, 3, 1);
    assertNear(local.apply(torus.point(u, v).minus(torus.normal(u, v))), Vec3.of(3, 0), 1e-12);
    Surface cylinder = Primitives.cylinder(origin, axis, 2, 5);
    assertNear(
        local.apply(cylinder.point(u, v).plus(cylinder.normal(u, v))), Vec3.of(3, 5 * v), 1e-12);
    assertNear(
        local.apply(Primitives.cone(origin, axis, 2, 0, 5).point(u, v)),
        Vec3.of(2 - 2 * v, 5 * v),
        1e-12);
    assertNear(
        Primitives.plane(origin, axis, Vec3.Z).point(u, v),
        origin.plus(axis.times(u)).plus(Vec3.Z.times(v)),
        1e-14);
    assertThat(sphere.area()).isCloseTo(16 * Math.PI, within(1e-7));
    assertThat(torus.area()).isCloseTo(12 * Math.PI * Math.PI, within(1e-7));
  }

  @RepeatedTest(12)
  void aBlendEqualsItsFormula(RepetitionInfo info) {
    Random random = Cases.random(info);
    List<Curve> c = Stream.generate(() -> Cases.curve(random)).limit(4).toList();
    for (Placement place : Cases.placements()) {
      List<Curve> rails = Formulas.placed(place, c);
      Formulas.assertEquals(
          Surfaces.blend(
              rails.get(0),
              rails.get(1),
              Formulas.placedField(place, c.get(2)),
              Formulas.placedField(place, c.get(3))),
          place,
          (u, v) -> Formulas.sum(Formulas.cubic(v), k -> Formulas.at(c.get(k), u)));
    }
  }

  @RepeatedTest(12)
  void aNeighboursFieldIsItsDerivative(RepetitionInfo info) {
    Random random = Cases.random(info);
    Surface surface =
        info.getCurrentRepetition() == 1
            ? Primitives.torus(Vec3.X, Vec3.Z, 3, 1)
            : Cases.surface(random);
    Interval us = surface.domain(Direction.U);
    Interval vs = surface.domain(Direction.V);
    double t = random.nextDouble();
    assertNear(
        TangentFields.across(surface, Side.U1).point(t),
        surface.derivative(us.end(), vs.at(t), 1, 0).times(us.length()),
        1e-12);
    assertNear(
        TangentFields.across(surface, Side.V0).point(t),
        surface.derivative(us.at(t), vs.start(), 0, 1).times(vs.length()),
        1e-12);
  }
}
