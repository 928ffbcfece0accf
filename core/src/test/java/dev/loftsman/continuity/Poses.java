package dev.loftsman.continuity;

import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Side;
import dev.loftsman.geometry.Surface;

/** The eight ways to parametrise one surface. */
final class Poses {
  private Poses() {}

  static Surface of(Surface surface, int pose) {
    Surface a = (pose & 1) == 0 ? surface : surface.reverse(Direction.U);
    Surface b = (pose & 2) == 0 ? a : a.reverse(Direction.V);
    return (pose & 4) == 0 ? b : b.transpose();
  }

  /** What the side u0 or u1 is called in a pose. */
  static Side side(Side side, int pose) {
    boolean atEnd = side.atEnd() == ((pose & 1) == 0);
    return (pose & 4) == 0 ? (atEnd ? Side.U1 : Side.U0) : (atEnd ? Side.V1 : Side.V0);
  }

  /** The original parametrisation of a posed surface. */
  static Surface undone(Surface posed, int pose) {
    return of((pose & 4) == 0 ? posed : posed.transpose(), pose & 3);
  }

  static boolean flips(int pose) {
    return Integer.bitCount(pose) % 2 == 1;
  }
}
