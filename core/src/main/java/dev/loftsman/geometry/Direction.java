package dev.loftsman.geometry;

import dev.loftsman.math.GeometryException;

/** A parameter of a surface or a volume. */
public enum Direction {
  /** The first parameter. */
  U(0),
  /** The second parameter. */
  V(1),
  /** The third parameter. Only a volume has it; a surface raises a {@link GeometryException}. */
  W(2);

  private final int axis;

  Direction(int axis) {
    this.axis = axis;
  }

  /** Returns the matching axis of the shape's {@link dev.loftsman.spline.Spline}. */
  public int axis() {
    return axis;
  }
}
