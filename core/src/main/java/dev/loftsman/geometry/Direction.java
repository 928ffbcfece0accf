package dev.loftsman.geometry;

/** A parameter of a surface. */
public enum Direction {
  U(0),
  V(1);

  private final int axis;

  Direction(int axis) {
    this.axis = axis;
  }

  /** Returns the matching axis of the shape's {@link dev.loftsman.spline.Spline}. */
  public int axis() {
    return axis;
  }
}
