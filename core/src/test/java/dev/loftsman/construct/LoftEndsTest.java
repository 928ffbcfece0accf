package dev.loftsman.construct;

import static dev.loftsman.Cases.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.loftsman.Cases;
import dev.loftsman.Cases.Placement;
import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Surface;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Vec3;
import dev.loftsman.topology.Edge;
import dev.loftsman.topology.Face;
import dev.loftsman.topology.Shell;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoftEndsTest {
  @RepeatedTest(12)
  void endTangentsAreMetExactly(RepetitionInfo info) {
    Random random = Cases.random(info);
    Curve shape = Cases.curve(random);
    List<Curve> sections =
        IntStream.range(0, 2 + random.nextInt(3))
            .mapToObj(k -> shape.scale(1 + 0.2 * k * k).translate(0, 0, 3 * k))
            .toList();
    Curve start = Cases.curve(random);
    Curve end = Cases.curve(random);
    Loft loft = Loft.through(sections).align(false).endTangents(end);
    Surface both = loft.startTangents(start).build().surface();
    Surface one = loft.build().surface();
    for (double u : Interval.UNIT.samples(8)) {
      assertNear(both.derivative(u, 0, 0, 1), Formulas.at(start, u), 1e-11);
      assertNear(both.derivative(u, 1, 0, 1), Formulas.at(end, u), 1e-11);
      assertNear(one.derivative(u, 1, 0, 1), Formulas.at(end, u), 1e-11);
      assertNear(both.point(u, 1), Formulas.at(sections.get(sections.size() - 1), u), 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.loftsman.Cases#placements")
  void aFieldFollowsItsRealignedSection(Placement place) {
    Curve top = Curves.circle(Vec3.of(0, 0, 3), 1, Vec3.Z).rotate(Vec3.Z, 130).reverse();
    Loft.Result result =
        Loft.through(Formulas.placed(place, List.of(Curves.circle(Vec3.ZERO, 2, Vec3.Z), top)))
            .endTangents(Formulas.placedField(place, top))
            .build();
    assertThat(result.reversed()).containsExactly(1);
    for (double u : Interval.UNIT.samples(14)) {
      Vec3 position = result.surface().point(u, 1).minus(place.transform().apply(Vec3.ZERO));
      assertNear(
          result.surface().derivative(u, 1, 0, 1), position, 1000 * place.noise() * place.scale());
    }
  }

  @Test
  void pointsMakeTips() {
    Curve ring = Curves.circle(Vec3.ZERO, 2, Vec3.Z);
    Surface cone = Loft.through(ring, Curves.point(Vec3.of(0, 0, 5))).build().surface();
    Formulas.assertEquals(cone, 1e-14, (u, v) -> ring.point(u).lerp(Vec3.of(0, 0, 5), v));
    Loft.Result spindle =
        Loft.through(
                Curves.point(Vec3.of(0, 0, -3)),
                ring,
                ring.translate(0, 0, 2).reverse(),
                Curves.point(Vec3.of(0, 0, 5)))
            .build();
    assertThat(spindle.reversed()).containsExactly(2);
    assertNear(spindle.surface().point(0.3, 0), Vec3.of(0, 0, -3), 1e-14);
    assertThat(Shell.of(List.of(Face.of(spindle.surface()))).edges()).noneMatch(Edge::isFree);
    assertThatThrownBy(
            () -> Loft.through(ring, Curves.point(Vec3.Z), ring.translate(0, 0, 2)).build())
        .hasMessageContaining("curve 2");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 6, 9})
  void aClosedLoftReturnsSmoothlyWithoutATwist(int count) {
    Curve section = Curves.circle(Vec3.of(5, 0), 1, Vec3.Y);
    List<Curve> sections =
        IntStream.rangeClosed(0, count)
            .mapToObj(k -> section.rotate(Vec3.Z, 360.0 * k / count))
            .toList();
    Surface repeated = Loft.through(sections).closed(true).build().surface();
    Surface ring = Loft.through(sections.subList(0, count)).closed(true).build().surface();
    Formulas.assertEquals(repeated, 1e-9, ring::point);
    for (int k = 0; k <= count; k++) {
      assertNear(ring.point(0.3, k / (double) count), sections.get(k).point(0.3), 1e-9);
    }
    assertNear(ring.derivative(0.3, 0, 0, 2), ring.derivative(0.3, 1, 0, 2), 1e-9);
  }
}
