package dev.loftsman.continuity;

import static dev.loftsman.Cases.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.loftsman.construct.Curves;
import dev.loftsman.construct.Surfaces;
import dev.loftsman.geometry.Side;
import dev.loftsman.geometry.Surface;
import dev.loftsman.math.Vec3;
import dev.loftsman.topology.Face;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matches that involve circles, whose joints and seams are easily damaged. */
class RoundMatchTest {
  private static final Surface TUBE = Surfaces.extrude(Curves.circle(Vec3.ZERO, 1, Vec3.Z), Vec3.Z);

  @ParameterizedTest
  @ValueSource(strings = {"C0", "G1", "G2"})
  void anArcMatchedAtItsEndKeepsItsJointSmooth(String continuity) {
    Surface vault = Surfaces.extrude(Curves.arc(Vec3.ZERO, 1, Vec3.Z, 0, 180), Vec3.Z);
    Surface wall = Surfaces.extrude(Curves.line(Vec3.of(1.2, -1), Vec3.of(1.1, 0)), Vec3.Z);
    Surface moved =
        Match.of(vault)
            .edge(Side.U0, wall, Side.U1, Continuity.valueOf(continuity))
            .build()
            .surface();
    assertNear(moved.point(0, 0), Vec3.of(1.1, 0), 1e-14);
    assertNear(moved.normal(0.5 - 1e-10, 0.5), moved.normal(0.5, 0.5), 1e-8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 37, 90, 180})
  void tubesWithOtherSeamsDoNotTwist(double turn) {
    Surface upper = TUBE.rotate(Vec3.Z, turn).translate(0, 0, 1);
    Match.Result result = Match.of(upper).edge(Side.V0, TUBE, Side.V1, Continuity.G1).build();
    assertThat(result.moved()).isLessThan(turn == 37 ? 0.05 : 1e-9);
    assertThat(
            ContinuityCheck.standard()
                .run(List.of(Face.of(TUBE), Face.of(result.surface())))
                .seams())
        .allMatch(seam -> seam.meets(Continuity.G1));
  }

  @Test
  void edgesThatMeetOnlyAtTheirEndsAreANearMiss() {
    Surface left = Surfaces.extrude(Curves.line(Vec3.ZERO, Vec3.Y), Vec3.of(-1, 0));
    Surface right = Surfaces.extrude(Curves.arc(Vec3.ZERO, Vec3.of(0.025, 0.5), Vec3.Y), Vec3.X);
    assertThat(ContinuityCheck.standard().run(List.of(Face.of(left), Face.of(right))).nearMisses())
        .singleElement()
        .satisfies(miss -> assertThat(miss.gap().value()).isCloseTo(0.025, within(1e-3)));
  }
}
