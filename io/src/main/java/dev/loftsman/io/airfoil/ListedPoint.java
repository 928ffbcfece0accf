package dev.loftsman.io.airfoil;

import dev.loftsman.math.Vec3;

/** A point, and the index of the line that gave it. */
record ListedPoint(double x, double y, int line) {
  Vec3 point() {
    return Vec3.of(x, y);
  }
}
