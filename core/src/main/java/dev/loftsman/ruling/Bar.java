package dev.loftsman.ruling;

import dev.loftsman.math.Vec3;

/**
 * A straight piece of a face, from one edge to another.
 *
 * @param ruling the number of its line in its family, from 0; a hole cuts a line into several bars
 * @param start one end
 * @param end the other
 */
public record Bar(int ruling, Vec3 start, Vec3 end) {
  /** Returns the distance between the ends. */
  public double length() {
    return start.distanceTo(end);
  }
}
