package dev.loftsman.io;

import dev.loftsman.math.Vec3;
import java.util.List;

/** A curve as a polygon, with the name that it has in a file. */
public record Polyline(String name, List<Vec3> points) {
  /** Copies the points. */
  public Polyline {
    points = List.copyOf(points);
  }
}
