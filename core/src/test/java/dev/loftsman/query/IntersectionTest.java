package dev.loftsman.query;

import static dev.loftsman.Cases.assertNear;
import static dev.loftsman.query.SectionTest.graph;
import static dev.loftsman.query.SectionTest.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.loftsman.Cases;
import dev.loftsman.Cases.Placement;
import dev.loftsman.construct.Curves;
import dev.loftsman.construct.Primitives;
import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Shape;
import dev.loftsman.geometry.Side;
import dev.loftsman.geometry.Surface;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Transform;
import dev.loftsman.math.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IntersectionTest {
  private static final String PLACEMENTS = "dev.loftsman.Cases#placements";
  private static final Surface BALL = Primitives.sphere(Vec3.ZERO, Vec3.Z, 1);
  private static final Surface TORUS = Primitives.torus(Vec3.ZERO, Vec3.Z, 1, 0.4);
  private static final Curve CIRCLE = Curves.circle(Vec3.ZERO, 1, Vec3.Z);

  private static Surface tube(Vec3 axis, double radius) {
    return Primitives.cylinder(axis.times(-2), axis, radius, 4);
  }

  private static Intersection meet(Placement at, Shape a, Shape b) {
    Intersection met = Intersection.of(a.transform(at.transform()), b.transform(at.transform()));
    assertThat(met.error()).isLessThanOrEqualTo(met.tolerance());
    return met;
  }

  private static void assertLength(Placement at, Intersection met, double length) {
    assertThat(met.curves().stream().mapToDouble(Curve::length).sum() / at.scale())
        .isCloseTo(length, within(1e-5 + 1e4 * at.noise()));
  }

  private static List<Contact> contacts(Intersection met) {
    assertThat(met.branches()).isEmpty();
    return met.points().stream().map(Hit::contact).toList();
  }

  @ParameterizedTest
  @MethodSource(PLACEMENTS)
  void equalCylindersAtRightAnglesGiveBothEllipses(Placement at) {
    for (Vec3 axis : List.of(Vec3.X, Vec3.Y, Vec3.of(0.6, 0.8))) {
      Intersection met = meet(at, tube(Vec3.Z, 1), tube(axis, 1));
      assertThat(words(met.branches()))
          .containsExactly("closed CROSSING [ELLIPSE]", "closed CROSSING [ELLIPSE]");
      assertThat(met.points()).isEmpty();
      assertLength(at, met, 2 * Curves.ellipse(Vec3.ZERO, 1, Math.sqrt(2), Vec3.Z).length());
    }
    assertThat(words(meet(at, tube(Vec3.Z, 1), tube(Vec3.X, 0.7)).branches()))
        .containsExactly("closed CROSSING [SPLINE]", "closed CROSSING [SPLINE]");
  }

  @ParameterizedTest
  @MethodSource(PLACEMENTS)
  void quadricsTouchAndOverlap(Placement at) {
    Vec3 way = Vec3.of(2, 3, 6).times(1.0 / 7);
    Intersection lens = meet(at, BALL, BALL.transform(Transform.translation(way)));
    assertThat(words(lens.branches())).containsExactly("closed CROSSING [CIRCLE]");
    assertLength(at, lens, Math.PI * Math.sqrt(3));
    for (Vec3 step : List.of(way, Vec3.X, Vec3.Z)) {
      assertThat(contacts(meet(at, BALL, BALL.transform(Transform.translation(step.times(2))))))
          .containsExactly(Contact.TANGENT);
    }
    assertThat(words(meet(at, BALL, tube(way, 1)).branches()))
        .containsExactly("closed TANGENT [CIRCLE]");
    Intersection rollers = meet(at, tube(Vec3.Z, 1), tube(Vec3.Z, 1).translate(1.2, 1.6, 1));
    assertThat(words(rollers.branches())).containsExactly("TANGENT [LINE]");
    assertLength(at, rollers, 3);
    Intersection sleeve = meet(at, tube(Vec3.Z, 1), tube(Vec3.Z, 1).translate(0, 0, 1));
    assertThat(words(sleeve.branches()))
        .containsExactly("closed OVERLAP [CIRCLE]", "closed OVERLAP [CIRCLE]");
    assertThat(sleeve.overlaps()).hasSize(1);
    Intersection same = meet(at, BALL, Primitives.sphere(Vec3.ZERO, way, 1));
    assertThat(contacts(same)).isEmpty();
    assertThat(same.overlaps()).hasSize(1);
  }

  @ParameterizedTest
  @MethodSource(PLACEMENTS)
  void freeFormSurfacesCrossTouchAndOverlap(Placement at) {
    DoubleBinaryOperator wave = (x, y) -> 0.2 * x * x * x + 0.1 * x * y * y;
    Surface base = graph(3, wave);
    Function<DoubleBinaryOperator, Intersection> raised =
        extra ->
            meet(
                at, base, graph(3, (x, y) -> wave.applyAsDouble(x, y) + extra.applyAsDouble(x, y)));
    assertThat(raised.apply((x, y) -> x * x + y * y - 1e-4).branches())
        .singleElement()
        .matches(Branch::isClosed);
    assertThat(contacts(raised.apply((x, y) -> (x - 0.3) * (x - 0.3) + y * y)))
        .containsExactly(Contact.TANGENT);
    assertThat(raised.apply((x, y) -> (x - 0.1 - 0.3 * y) * (y - 0.2 * x)).branches())
        .extracting(Branch::contact)
        .containsExactly(Contact.CROSSING, Contact.CROSSING);
    assertThat(raised.apply((x, y) -> (x - 0.1 - 0.3 * y) * (x - 0.1 - 0.3 * y)).branches())
        .extracting(Branch::contact)
        .containsExactly(Contact.TANGENT);
    Surface part =
        base.trim(Direction.U, new Interval(0.2, 0.7)).trim(Direction.V, new Interval(0.3, 1));
    Intersection overlap = meet(at, base, part);
    assertThat(overlap.overlaps()).hasSize(1);
    assertThat(overlap.branches())
        .singleElement()
        .matches(b -> b.isClosed() && b.contact() == Contact.OVERLAP);
    assertLength(
        at,
        overlap,
        Arrays.stream(Side.values()).mapToDouble(side -> part.edge(side).length()).sum());
  }

  @Test
  void toriMeetInTheirCommonCircles() {
    Intersection stacked = Intersection.of(TORUS, TORUS.translate(0, 0, 0.48));
    assertThat(words(stacked.branches()))
        .containsExactly("closed CROSSING [CIRCLE]", "closed CROSSING [CIRCLE]");
    assertThat(words(Intersection.of(TORUS, TORUS.translate(0, 0, 0.8)).branches()))
        .containsExactly("closed TANGENT [CIRCLE]");
  }

  @ParameterizedTest
  @MethodSource(PLACEMENTS)
  void shellsAreCutToTheirTrims(Placement at) {
    Surface ball = Primitives.sphere(Vec3.Z, Vec3.X, 0.8);
    Intersection met = meet(at, SectionTest.boredBlock(), ball);
    assertThat(words(met.branches()))
        .containsExactly("closed CROSSING [CIRCLE]", "closed CROSSING [CIRCLE]");
    assertLength(at, met, 2 * Math.PI * 1.3);
    Intersection blocks =
        meet(at, SectionTest.boredBlock(), SectionTest.boredBlock().translate(0.7, 0.4, 0.5));
    assertThat(blocks.branches()).isNotEmpty().allMatch(Branch::isClosed);
  }

  /** Every branch lies on both, and wherever a line of one pierces the other there is a branch. */
  @RepeatedTest(12)
  void randomSurfacesAgreeWithBruteForce(RepetitionInfo repetition) {
    Random random = Cases.random(repetition);
    Surface a = Cases.surface(random);
    Surface b = Cases.surface(random);
    Intersection met = Intersection.of(a, b, 1e-6);
    Closest onA = Closest.of(a);
    Closest onB = Closest.of(b);
    Closest onRim =
        Closest.of(
            Stream.of(a, b).flatMap(s -> Arrays.stream(Side.values()).map(s::edge)).toList());
    for (Branch branch : met.branches()) {
      for (double t : Interval.UNIT.samples(15)) {
        Vec3 point = branch.curve().point(t);
        assertThat(Math.max(onA.to(point).distance(), onB.to(point).distance())).isLessThan(1e-6);
        if (!branch.isClosed() && (t == 0 || t == 1)) {
          assertThat(onRim.to(point).distance()).as("an end at %s", point).isLessThan(1e-6);
        }
      }
    }
    for (double u : a.domain(Direction.U).samples(7)) {
      Curve line = a.isoCurve(Direction.U, u);
      List<Hit> hits = Intersection.of(line, b, 1e-9).points();
      for (Hit hit : hits) {
        assertThat(Closest.of(met.curves()).to(hit.point()).distance()).isLessThan(1e-6);
      }
      double[] vs = line.domain().samples(30);
      for (int k = 1; k < vs.length; k++) {
        Interval step = new Interval(vs[k - 1], vs[k]);
        Foot before = onB.to(line.point(step.start()));
        Foot after = onB.to(line.point(step.end()));
        double room = onRim(b, before.point()) - 2 * line.trim(step).length();
        if (before.signedDistance() * after.signedDistance() < 0 && room > before.distance()) {
          assertThat(hits).anyMatch(hit -> step.clamp(hit.first().u()) == hit.first().u());
        }
      }
    }
  }

  private static double onRim(Surface surface, Vec3 point) {
    return Closest.of(Arrays.stream(Side.values()).map(surface::edge).toList())
        .to(point)
        .distance();
  }

  @ParameterizedTest
  @MethodSource(PLACEMENTS)
  void curvesCrossTouchAndOverlap(Placement at) {
    Curve axis = Curves.line(Vec3.of(-2, 0), Vec3.of(2, 0));
    for (Shape round : List.of(CIRCLE, BALL)) {
      assertThat(contacts(meet(at, axis, round)))
          .containsExactly(Contact.CROSSING, Contact.CROSSING);
      assertThat(contacts(meet(at, round, axis))).hasSize(2);
      Curve tangent = Curves.line(Vec3.of(1.4, 0.2), Vec3.of(-1, 2));
      Intersection touch = meet(at, tangent, round);
      assertThat(contacts(touch)).containsExactly(Contact.TANGENT);
      assertNear(
          touch.points().get(0).point(),
          at.transform().apply(Vec3.of(0.6, 0.8)),
          1e-6 * at.scale());
      Intersection arc = meet(at, Curves.arc(Vec3.ZERO, 1, Vec3.Z, -20, 100), round);
      assertThat(words(arc.branches())).containsExactly("OVERLAP [CIRCLE]");
      assertThat(arc.points()).isEmpty();
      assertLength(at, arc, 2 * Math.PI / 3);
    }
    assertThat(contacts(meet(at, CIRCLE, axis))).hasSize(2);
    assertThat(contacts(meet(at, axis.translate(0, 0, 1e-4), CIRCLE))).isEmpty();
    Intersection wrapped = meet(at, CIRCLE, Curves.arc(Vec3.ZERO, 1, Vec3.Z, -20, 100));
    assertThat(words(wrapped.branches())).containsExactly("OVERLAP [CIRCLE]");
    Intersection lying = meet(at, axis.translate(0, 0, 1), SectionTest.boredBlock());
    assertThat(words(lying.branches())).containsExactly("OVERLAP [LINE]", "OVERLAP [LINE]");
    assertLength(at, lying, 1);
  }

  @ParameterizedTest
  @MethodSource(PLACEMENTS)
  void raysPassThroughPolesSeamsAndEdgesOnce(Placement at) {
    Transform move = at.transform();
    Rays ball = Rays.of(BALL.transform(move));
    for (Vec3 way : List.of(Vec3.X, Vec3.Y, Vec3.Z, Vec3.of(0.6, 0, 0.8))) {
      List<RayHit> hits = ball.cast(move.apply(way.times(-30)), move.applyToVector(way));
      assertThat(hits)
          .extracting(RayHit::contact)
          .containsExactly(Contact.CROSSING, Contact.CROSSING);
      assertThat(hits.get(1).distance() / at.scale())
          .isCloseTo(31, within(1e-9 + 100 * at.noise()));
      assertThat(ball.cast(move.apply(Vec3.ZERO), move.applyToVector(way))).hasSize(1);
      assertThat(ball.cast(move.apply(way.times(1.1)), move.applyToVector(way))).isEmpty();
    }
    Rays block = Rays.of(SectionTest.boredBlock().transform(move));
    assertThat(block.cast(move.apply(Vec3.of(-2, -2, 0.5)), move.applyToVector(Vec3.of(1, 1))))
        .hasSize(4);
    assertThat(block.cast(move.apply(Vec3.of(0, 0, -1)), move.applyToVector(Vec3.Z))).isEmpty();
    assertThat(block.cast(move.apply(Vec3.of(2, 0, 0.5)), move.applyToVector(Vec3.of(-1, 1))))
        .extracting(RayHit::contact)
        .containsExactly(Contact.TANGENT);
  }

  @Test
  void raysFromInsideATorusLeaveItAnOddNumberOfTimes() {
    Random random = new Random(6);
    Rays rays = Rays.of(TORUS);
    for (int k = 0; k < 200; k++) {
      List<RayHit> hits =
          rays.cast(Vec3.X.plus(Cases.point(random).times(0.2)), Cases.point(random));
      assertThat(hits.size()).isOdd();
      for (RayHit hit : hits) {
        Vec3 p = hit.point();
        assertThat(Math.hypot(Math.hypot(p.x(), p.y()) - 1, p.z())).isCloseTo(0.4, within(1e-10));
      }
    }
  }
}
