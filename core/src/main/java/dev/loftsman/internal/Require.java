package dev.loftsman.internal;

import dev.loftsman.geometry.Direction;
import dev.loftsman.math.GeometryException;

/** Checks of a caller's arguments. Each returns a value that is in range. */
public final class Require {
  private Require() {}

  public static double positive(String what, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new GeometryException(what + " must be greater than 0, not " + Numbers.brief(value));
    }
    return value;
  }

  public static double notNegative(String what, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new GeometryException(what + " must be 0 or more, not " + Numbers.brief(value));
    }
    return value;
  }

  public static Direction onSurface(Direction direction) {
    if (direction == Direction.W) {
      throw new GeometryException("a surface has only the directions U and V, not W");
    }
    return direction;
  }
}
