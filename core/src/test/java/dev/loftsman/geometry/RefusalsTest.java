package dev.loftsman.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.loftsman.construct.Curves;
import dev.loftsman.construct.Primitives;
import dev.loftsman.math.Box;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Vec3;
import dev.loftsman.spline.Basis;
import dev.loftsman.spline.Interpolation;
import dev.loftsman.spline.Spline;
import dev.loftsman.topology.Face;
import dev.loftsman.topology.Trim;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Arguments that could pass for valid ones, or fail far from their cause. */
class RefusalsTest {
  private static final Curve BENT = Curves.polyline(List.of(Vec3.ZERO, Vec3.X, Vec3.of(1, 1)));

  private static void assertRefused(ThrowingCallable call, String reason) {
    assertThatThrownBy(call).isInstanceOf(GeometryException.class).hasMessageContaining(reason);
  }

  @Test
  void aToleranceThatIsNoNumberIsNotUnlimited() {
    Curve twisted = Curves.polyline(List.of(Vec3.ZERO, Vec3.X, Vec3.Y, Vec3.Z, Vec3.ZERO));
    for (double tolerance : new double[] {Double.NaN, -1}) {
      assertRefused(() -> BENT.removeKnot(0.5, tolerance), "the tolerance");
      assertRefused(
          () -> Curves.join(List.of(BENT, BENT.translate(0, 0, 9)), tolerance), "the tolerance");
      assertRefused(() -> Face.planar(List.of(List.of(twisted)), tolerance), "the tolerance");
    }
  }

  @Test
  void interpolationNeedsADegree() {
    assertRefused(() -> Interpolation.through(0, 0, 1, 2), "at least 1");
    assertRefused(() -> Interpolation.periodic(0, 0, 1, 2), "at least 1");
  }

  @Test
  void emptyAndIncompleteListsHaveAnAnswerOrAReason() {
    assertThat(Curve.compatible(List.of())).isEmpty();
    assertThat(Spline.compatible(List.of())).isEmpty();
    assertRefused(() -> Basis.common(List.of()), "at least one");
    assertRefused(() -> Box.around(new double[4]), "3 coordinates");
  }

  @Test
  void aTrimMayGrazeTheBorderButNotLeaveIt() {
    Surface sheet = Primitives.plane(Vec3.ZERO, Vec3.of(2, 0), Vec3.of(0, 3));
    Curve grazing = Curves.line(Vec3.of(0, -1e-7), Vec3.of(1, -1e-7));
    assertThat(Trim.on(sheet, grazing, 1e-9).inSpace().point(0.25).distanceTo(Vec3.of(0.5, 0)))
        .isLessThan(1e-14);
    assertRefused(() -> Trim.on(sheet, grazing.translate(0, -0.01, 0), 1e-9), "outside the domain");
  }

  @Test
  void aSurfaceHasNoThirdDirection() {
    Surface sheet = Primitives.plane(Vec3.ZERO, Vec3.X, Vec3.Y);
    assertRefused(() -> sheet.degree(Direction.W), "not W");
    assertRefused(() -> sheet.reverse(Direction.W), "not W");
    assertRefused(() -> sheet.isoCurve(Direction.W, 0), "not W");
  }
}
