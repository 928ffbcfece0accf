package dev.loftsman.internal;

import dev.loftsman.math.GeometryException;

/** Checks of a caller's numbers. Each returns the value if it is finite and in range. */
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
}
