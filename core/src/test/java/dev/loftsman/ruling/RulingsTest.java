package dev.loftsman.ruling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.loftsman.Cases;
import dev.loftsman.construct.Curves;
import dev.loftsman.construct.Primitives;
import dev.loftsman.construct.Surfaces;
import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Surface;
import dev.loftsman.math.Transform;
import dev.loftsman.math.Vec3;
import dev.loftsman.query.Closest;
import dev.loftsman.topology.Face;
import dev.loftsman.topology.Trim;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RulingsTest {
  /** z = xy / 2 over [-2, 2] x [-1, 1]. */
  static final Surface SADDLE =
      Surfaces.bilinear(
          Cases.grid(2, 2, (i, j) -> Vec3.of(4 * i - 2, 2 * j - 1, (2 * i - 1) * (2 * j - 1))));

  static Face trimmed(Surface surface, Curve... loops) {
    return Face.trimmed(
        surface, Arrays.stream(loops).map(loop -> List.of(Trim.on(surface, loop, 1e-8))).toList());
  }

  static Curve circle(double radius) {
    return Curves.circle(Vec3.of(0.5, 0.5), radius, Vec3.Z);
  }

  @ParameterizedTest
  @MethodSource("dev.loftsman.Cases#placements")
  void aSaddlesBarsMatchTheirClosedForm(Cases.Placement place) {
    Rulings rulings =
        Rulings.of(Face.of(SADDLE.transform(place.transform())), 1e-6 * place.scale());
    List<Rulings.Course> sets = rulings.byCount(5);
    assertThat(rulings.isDoublyRuled()).isTrue();
    for (int k = 0; k < 5; k++) {
      assertThat(sets.get(0).bars().get(k).length() / place.scale())
          .isCloseTo(Math.hypot(2, k - 2), within(1e-7));
      assertThat(sets.get(1).bars().get(k).length() / place.scale())
          .isCloseTo(Math.hypot(4, k - 2), within(1e-7));
    }
    // The edges are sqrt(20) and sqrt(8) long.
    assertThat(rulings.bySpacing(place.scale()).stream().map(set -> set.bars().size()))
        .containsExactly(6, 4);
  }

  @ParameterizedTest
  @MethodSource("dev.loftsman.Cases#placements")
  void aRevolvedSkewLineHasASecondFamily(Cases.Placement place) {
    Curve skew = Curves.line(Vec3.of(1, -1, -2), Vec3.of(1, 1, 2));
    Surface tower = Surfaces.revolve(skew, Vec3.ZERO, Vec3.Z, 360).transform(place.transform());
    List<Rulings.Course> sets = Rulings.of(Face.of(tower), 1e-6 * place.scale()).byCount(12);
    assertThat(sets).hasSize(2);
    for (int family = 0; family < 2; family++) {
      List<Bar> bars = sets.get(family).bars();
      assertThat(bars).hasSize(12);
      for (int k = 0; k < 12; k++) {
        Transform turn = Transform.rotation(Vec3.Z, 30 * k, Vec3.ZERO).then(place.transform());
        Vec3 foot = turn.apply(skew.start());
        Vec3 head = turn.apply(family == 0 ? skew.end() : Vec3.of(-1, -1, 2));
        assertThat(bars)
            .anyMatch(
                bar ->
                    Math.min(
                            bar.start().distanceTo(foot) + bar.end().distanceTo(head),
                            bar.end().distanceTo(foot) + bar.start().distanceTo(head))
                        < 1e-4 * place.scale());
        assertThat(bars.get(k).length() / place.scale())
            .isCloseTo(Math.sqrt(20), within(1e-8 + 1000 * place.noise()));
      }
    }
  }

  @Test
  void aSaddleOfParabolasIsRuledAlongItsDiagonals() {
    // z = x² - y² over [-1, 1]².
    double[] square = {1, -1, 1};
    Surface saddle =
        Surfaces.bezier(Cases.grid(3, 3, (i, j) -> Vec3.of(i - 1, j - 1, square[i] - square[j])));
    List<Rulings.Course> sets = Rulings.of(Face.of(saddle), 1e-6).byCount(7);
    assertThat(sets).hasSize(2);
    for (Rulings.Course set : sets) {
      assertThat(set.bars()).hasSize(7);
      assertThat(set.bars().get(3).length()).isCloseTo(Math.sqrt(8), within(0.01));
      for (Bar bar : set.bars()) {
        Vec3 middle = bar.start().lerp(bar.end(), 0.3);
        assertThat(middle.z())
            .isCloseTo(middle.x() * middle.x() - middle.y() * middle.y(), within(1e-9));
        assertThat(Math.max(Math.abs(bar.end().x()), Math.abs(bar.end().y())))
            .isCloseTo(1, within(1e-9));
      }
    }
  }

  @Test
  void barsEndOnTrimsAndStopAtHoles() {
    List<Bar> bars =
        Rulings.of(trimmed(SADDLE, circle(0.4), circle(0.1)), 1e-6).byCount(5).get(0).bars();
    assertThat(bars.stream().map(Bar::ruling)).containsExactly(0, 1, 2, 2, 3, 4);
    for (Bar bar : bars) {
      double du = 0.16 * (bar.ruling() - 2);
      double dv = bar.ruling() == 2 ? 0.3 : 2 * Math.sqrt(0.16 - du * du);
      assertThat(bar.length()).isCloseTo(dv * Math.hypot(2, 4 * du), within(1e-8));
    }
    Curve triangle =
        Curves.polyline(
            List.of(Vec3.of(0.25, 0), Vec3.of(1, 0.5), Vec3.of(0.25, 1), Vec3.of(0.25, 0)));
    bars = Rulings.of(trimmed(SADDLE, triangle), 1e-6).byCount(3).get(0).bars();
    assertThat(bars).hasSize(3);
    assertThat(bars.get(0).length()).isCloseTo(Math.sqrt(5), within(1e-8));
  }

  @Test
  void aConeHasOneFamilyAndASphereNone() {
    List<Rulings.Course> sets =
        Rulings.of(Face.of(Primitives.cone(Vec3.ZERO, Vec3.Z, 3, 0, 4)), 1e-6).bySpacing(1);
    assertThat(sets).hasSize(1);
    assertThat(sets.get(0).bars()).hasSize(19).allMatch(bar -> Math.abs(bar.length() - 5) < 1e-12);
    assertThat(sets.get(0).spacing()).isCloseTo(6 * Math.PI / 19, within(1e-6));
    assertThatThrownBy(() -> Rulings.of(Face.of(Primitives.sphere(Vec3.ZERO, Vec3.Z, 1)), 1e-6))
        .hasMessageContaining("not ruled");
  }

  @RepeatedTest(10)
  void aRandomRuledSurfaceHasOneFamily(RepetitionInfo repetition) {
    Random random = Cases.random(repetition);
    Surface surface =
        Surfaces.ruled(
            Curves.bezier(Cases.points(random, 4)), Curves.bezier(Cases.points(random, 3)));
    List<Rulings.Course> sets = Rulings.of(Face.of(surface), 1e-6).byCount(4);
    assertThat(sets).hasSize(1);
    Closest closest = Closest.of(surface);
    assertThat(sets.get(0).bars())
        .allMatch(bar -> closest.to(bar.start().lerp(bar.end(), 0.4)).distance() < 1e-7);
  }
}
