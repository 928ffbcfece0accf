package dev.loftsman.continuity;

/**
 * A curve along which two faces meet, or one face meets itself.
 *
 * @param first one side
 * @param second the other side
 * @param isKnotLine whether this lies inside a surface, where its knots allow less than C2
 * @param geometric G0, G1 or G2
 * @param parametric C0, C1 or C2, and never of a higher order than the geometric class
 * @param gap the distance between the sides
 * @param angle the turn of the tangent plane in degrees: 0 is smooth, and 180 a knife edge
 * @param leastAngle the smallest turn among the samples
 * @param curvatureJump the difference in normal curvature, in the direction where it is largest
 * @param isFlipped whether the two faces have their fronts on opposite sides
 */
public record Seam(
    Stretch first,
    Stretch second,
    boolean isKnotLine,
    Continuity geometric,
    Continuity parametric,
    Worst gap,
    Worst angle,
    double leastAngle,
    Worst curvatureJump,
    boolean isFlipped) {
  /** Returns whether the seam is at least this smooth. */
  public boolean meets(Continuity required) {
    return (required.isParametric() ? parametric : geometric).order() >= required.order();
  }
}
