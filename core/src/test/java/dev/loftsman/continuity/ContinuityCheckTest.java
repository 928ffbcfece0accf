package dev.loftsman.continuity;

import static dev.loftsman.Cases.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.loftsman.Cases;
import dev.loftsman.construct.Curves;
import dev.loftsman.construct.FergusonGrid;
import dev.loftsman.construct.Surfaces;
import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Surface;
import dev.loftsman.math.Parallelism;
import dev.loftsman.math.Transform;
import dev.loftsman.math.Vec3;
import dev.loftsman.topology.Face;
import dev.loftsman.topology.Trim;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ContinuityCheckTest {
  private static final ContinuityCheck CHECK = ContinuityCheck.standard();
  private static final Surface LEFT =
      Surfaces.bezier(Cases.grid(4, 4, (i, j) -> Vec3.of(i, j, (i * i + 2 * j) % 3 / 4.0)));

  /** Continues LEFT at a speed, then lifts one row and slides the third along the tangent. */
  private static Surface right(double speed, int row, double lift, double slide) {
    List<List<Vec3>> a = LEFT.points();
    return Surfaces.bezier(
        Cases.grid(
            4,
            4,
            (i, j) -> {
              Vec3 first = a.get(3).get(j).minus(a.get(2).get(j)).times(speed);
              Vec3 second = a.get(3).get(j).minus(a.get(2).get(j).times(2)).plus(a.get(1).get(j));
              return a.get(3)
                  .get(j)
                  .plus(first.times(i + (i == 2 ? slide : 0)))
                  .plus(second.times(i >= 2 ? speed * speed : 0))
                  .plus(Vec3.Z.times(i == row ? lift : 0));
            }));
  }

  private static Surface rectangle(double x0, double y0, double x1, double y1) {
    return Surfaces.bezier(Cases.grid(2, 2, (i, j) -> Vec3.of(i == 0 ? x0 : x1, j == 0 ? y0 : y1)));
  }

  @Test
  void tellsTheClassesApartAtEveryScaleAndInEveryPose() {
    Map<Surface, String> cases =
        Map.of(
            right(1, 0, 0, 0), "G2 C2",
            right(1, 0, 0, 0.001), "G2 C1",
            right(1.001, 0, 0, 0), "G2 C0",
            right(1, 2, 0.001, 0), "G1 C1",
            right(2, 2, 0.004, 0), "G1 C0",
            right(1, 1, 0.0001, 0), "G0 C0");
    List<Transform> moves =
        new ArrayList<>(Cases.placements().stream().map(Cases.Placement::transform).toList());
    moves.add(Transform.scaling(1e-3));
    for (Transform move : moves) {
      for (int k = 0; k < 16; k++) {
        int poseA = k * 3 / 2 % 8;
        int poseB = k % 8;
        Surface left = Poses.of(LEFT, poseA).transform(move);
        cases.forEach(
            (right, expected) -> {
              Findings found = CHECK.run(left, Poses.of(right, poseB).transform(move));
              assertThat(found.seams()).hasSize(1);
              Seam seam = found.seams().get(0);
              assertThat(seam.geometric() + " " + seam.parametric()).isEqualTo(expected);
              assertThat(seam.isFlipped()).isEqualTo(Poses.flips(poseA) != Poses.flips(poseB));
              assertThat(found.freeEdges()).hasSize(6);
              assertThat(found.nearMisses()).isEmpty();
              assertThat(found.folds()).isEmpty();
            });
        Findings open = CHECK.run(left, Poses.of(right(1, 0, 1e-4, 0), poseB).transform(move));
        assertThat(open.seams()).isEmpty();
        assertThat(open.nearMisses()).hasSize(1);
      }
    }
  }

  @Test
  void measuresAPlaneAgainstACylinder() {
    Surface bend = Surfaces.extrude(Curves.arc(Vec3.of(0, 4), 4, Vec3.Z, -90, 0), Vec3.Z);
    Surface flat = Surfaces.extrude(Curves.line(Vec3.of(-3, 0), Vec3.ZERO), Vec3.Z);
    Seam seam = CHECK.run(bend, flat).seams().get(0);
    assertThat(seam.geometric()).isEqualTo(Continuity.G1);
    assertThat(seam.curvatureJump().value()).isCloseTo(0.25, within(1e-9));
    for (double degrees : new double[] {0.5, 100, 179}) {
      Surface turned = flat.transform(Transform.rotation(Vec3.Z, degrees, Vec3.ZERO));
      Seam sharp = CHECK.run(bend, turned).seams().get(0);
      assertThat(sharp.angle().value()).isCloseTo(degrees, within(1e-9));
      assertThat(sharp.isFlipped()).isFalse();
      assertThat(CHECK.angle(1).run(bend, turned).seams().get(0).meets(Continuity.G1))
          .isEqualTo(degrees < 1);
    }
  }

  @Test
  void findsWhereTheGapIsWidest() {
    Surface bowed =
        Surfaces.bezier(
            Cases.grid(2, 4, (i, j) -> Vec3.of(1 + i, j / 3.0, i == 0 && j == 1 ? 0.009 : 0)));
    Worst missed = CHECK.run(rectangle(0, 0, 1, 1), bowed).nearMisses().get(0).gap();
    Worst joined = CHECK.tolerance(0.005).run(rectangle(0, 0, 1, 1), bowed).seams().get(0).gap();
    for (Worst gap : List.of(missed, joined)) {
      assertThat(gap.value()).isCloseTo(0.004, within(1e-8));
      assertNear(gap.point(), Vec3.of(1, 1 / 3.0), 1e-3);
    }
  }

  @Test
  void findsTJunctionsAndPartialOverlaps() {
    Findings found =
        CHECK.run(rectangle(0, 0, 1, 3), rectangle(1, 0.5, 2, 2), rectangle(1, 2, 2, 5));
    assertThat(found.seams().stream().map(seam -> Math.round(10 * seam.first().curve().length())))
        .containsExactlyInAnyOrder(15L, 10L, 10L);
    assertThat(found.freeEdges().stream().mapToDouble(edge -> edge.curve().length()).sum())
        .isCloseTo(8 + 5 + 8 - 2 * 3.5, within(1e-9));
  }

  @Test
  void findsASeamThatEndsWhereTheEdgesPart() {
    Surface bent =
        Surfaces.extrude(
            Curves.polyline(List.of(Vec3.of(1, 0), Vec3.of(1, 1), Vec3.of(2, 3))), Vec3.Z);
    List<Seam> seams = CHECK.run(rectangle(0, 0, 1, 3), bent).seams();
    assertThat(seams).extracting(Seam::isKnotLine).containsExactly(false, true);
    assertThat(seams.get(0).first().curve().length()).isCloseTo(1, within(1e-9));
    assertThat(seams.get(1).angle().value())
        .isCloseTo(Math.toDegrees(Math.atan(0.5)), within(1e-9));
  }

  @Test
  void joinsTubesWhoseOwnSeamsStandApart() {
    Surface tube = Surfaces.extrude(Curves.circle(Vec3.ZERO, 1, Vec3.Z), Vec3.Z);
    Surface upper = tube.transform(Transform.rotation(Vec3.Z, 50, Vec3.ZERO)).translate(0, 0, 1);
    for (Cases.Placement placement : Cases.placements()) {
      Findings found =
          CHECK.run(tube.transform(placement.transform()), upper.transform(placement.transform()));
      assertThat(found.seams()).allMatch(seam -> seam.meets(Continuity.G2) && !seam.isFlipped());
      assertThat(found.seams().stream().filter(seam -> !seam.isKnotLine())).hasSize(3);
      assertThat(found.freeEdges()).hasSize(2);
    }
  }

  @Test
  void aSphereIsSmoothWithTwoPoles() {
    Surface sphere =
        Surfaces.revolve(Curves.arc(Vec3.ZERO, 2, Vec3.Z, -90, 90), Vec3.ZERO, Vec3.Y, 360);
    for (Cases.Placement placement : Cases.placements()) {
      Findings found = CHECK.run(sphere.transform(placement.transform()));
      assertThat(found.seams()).isNotEmpty().allMatch(seam -> seam.meets(Continuity.G2));
      assertThat(found.collapsedEdges()).hasSize(2);
      assertThat(found.freeEdges()).isEmpty();
      assertThat(found.folds()).isEmpty();
    }
  }

  @Test
  void knotLinesAreJudgedByTheShapeAndNotByTheKnots() {
    assertThat(CHECK.run(LEFT.insertKnots(Direction.U, 0.3, 0.3, 0.3)).seams()).isEmpty();
    FergusonGrid grid = FergusonGrid.through(LEFT.points());
    assertThat(CHECK.run(grid.c2().surface()).seams()).isEmpty();
    assertThat(CHECK.run(grid.fmill().surface()).seams())
        .hasSize(4)
        .allMatch(seam -> seam.geometric() == Continuity.G1 && seam.parametric() == Continuity.C1);
  }

  @Test
  void onlyThePartOfACreaseInsideTheTrimCounts() {
    Surface roof =
        Surfaces.bezier(Cases.grid(2, 2, (i, j) -> Vec3.of(i, j))).insertKnots(Direction.U, 0.5);
    Surface ridged =
        Surface.of(
            roof.basis(Direction.U),
            roof.basis(Direction.V),
            Cases.grid(3, 2, (i, j) -> Vec3.of(i / 2.0, j, i % 2)));
    Trim ring = Trim.on(ridged, Curves.circle(Vec3.of(0.5, 0.5), 0.25, Vec3.Z), 1e-6);
    List<Seam> seams = CHECK.run(List.of(Face.trimmed(ridged, List.of(List.of(ring))))).seams();
    assertThat(seams).hasSize(1);
    assertThat(seams.get(0).first().curve().length()).isCloseTo(0.5, within(1e-3));
  }

  @Test
  void aFoldIsNotATightBend() {
    for (double opening : new double[] {0, 0.001}) {
      Curve hairpin =
          Curves.bezier(List.of(Vec3.ZERO, Vec3.of(2, opening), Vec3.of(1, 2 * opening)));
      List<Findings.Fold> folds = CHECK.run(Surfaces.extrude(hairpin, Vec3.Z)).folds();
      assertThat(folds).hasSize(opening == 0 ? 1 : 0);
      folds.forEach(fold -> assertThat(fold.u()).isCloseTo(2 / 3.0, within(1e-6)));
    }
  }

  @Test
  void aNarrowStripDoesNotMissItself() {
    assertThat(CHECK.run(rectangle(0, 0, 100, 0.1)).nearMisses()).isEmpty();
    Surface slit = Surfaces.extrude(Curves.arc(Vec3.ZERO, 1, Vec3.Z, 0, 359.9), Vec3.Z);
    assertThat(CHECK.run(slit).nearMisses()).hasSize(1);
  }

  @Test
  void aDoubledRowStillHasATangentPlane() {
    Surface halting = Surfaces.bezier(Cases.grid(3, 2, (i, j) -> Vec3.of(i == 2 ? 2 : 1, j)));
    assertThat(CHECK.run(rectangle(0, 0, 1, 1), halting).seams().get(0).geometric())
        .isEqualTo(Continuity.G1);
  }

  @Test
  void findsEverySeamOfAShuffledQuiltOnAnyNumberOfThreads() {
    Random random = new Random(5);
    Surface whole =
        FergusonGrid.through(Cases.grid(13, 11, (i, j) -> Vec3.of(i, j, random.nextDouble(0.3))))
            .c2()
            .surface();
    List<Face> faces = new ArrayList<>();
    whole
        .bezierPatches()
        .forEach(
            row -> row.forEach(patch -> faces.add(Face.of(Poses.of(patch, random.nextInt(8))))));
    Collections.shuffle(faces, random);
    Findings found = Parallelism.withThreads(3, () -> CHECK.run(faces));
    assertThat(found.seams()).hasSize(11 * 10 + 12 * 9).allMatch(seam -> seam.meets(Continuity.C2));
    assertThat(found.freeEdges()).hasSize(2 * (12 + 10));
    assertThat(Parallelism.withThreads(1, () -> CHECK.run(faces)))
        .usingRecursiveComparison()
        .isEqualTo(found);
  }
}
