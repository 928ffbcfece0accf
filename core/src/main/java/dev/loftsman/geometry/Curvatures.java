package dev.loftsman.geometry;

import dev.loftsman.math.Vec3;

/** The principal curvatures at a point of a surface, positive where it bends towards its normal. */
public record Curvatures(double max, double min) {
  static Curvatures of(Vec3[][] d) {
    Vec3 normal = d[1][0].cross(d[0][1]).unit();
    // In an orthonormal tangent frame the shape operator is symmetric, and its roots are stable.
    double speed = d[1][0].length();
    double slide = d[1][0].dot(d[0][1]) / (speed * speed);
    double height = d[0][1].minus(d[1][0].times(slide)).length();
    double l = normal.dot(d[2][0]);
    double m = normal.dot(d[1][1]);
    double along = l / (speed * speed);
    double mixed = (m - slide * l) / (speed * height);
    double across = (normal.dot(d[0][2]) - 2 * slide * m + slide * slide * l) / (height * height);
    double mean = (along + across) / 2;
    double spread = StrictMath.hypot((along - across) / 2, mixed);
    return new Curvatures(mean + spread, mean - spread);
  }

  /** Returns the product of the two. */
  public double gaussian() {
    return max * min;
  }

  /** Returns the average of the two. */
  public double mean() {
    return (max + min) / 2;
  }
}
