package dev.loftsman.io.stl;

import dev.loftsman.math.Box;
import dev.loftsman.math.ToleranceException;
import dev.loftsman.math.Vec3;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A mesh's vertices rounded to floats. Where rounding would merge two, or put a triangle's three in
 * a line, one is moved to a nearby float; the connections never change.
 */
final class FloatVertices {
  /** Rounding and a move of one step along each axis stay under this many steps. */
  static final double MOST_STEPS = 3;

  private final double[] exact;
  private final int[] triangles;
  private final Vec3[] rounded;
  private final int[] attempts;
  private final Set<Vec3> taken = new HashSet<>();
  private final double step;

  FloatVertices(double[] exact, int[] triangles) {
    this.exact = exact;
    this.triangles = triangles;
    rounded = new Vec3[exact.length / 3];
    attempts = new int[rounded.length];
    step = exact.length == 0 ? 0 : step(Box.around(exact));
    for (int vertex = 0; vertex < rounded.length; vertex++) {
      place(vertex);
    }
    for (boolean again = true; again; ) {
      again = false;
      for (int t = 0; t < triangles.length; t += 3) {
        if (!(areaVector(t).length() > 0)) {
          int vertex =
              IntStream.range(t, t + 3)
                  .map(k -> triangles[k])
                  .reduce((a, b) -> attempts[b] < attempts[a] ? b : a)
                  .orElseThrow();
          taken.remove(rounded[vertex]);
          place(vertex);
          again = true;
        }
      }
    }
  }

  /** The distance between floats at the box's largest coordinate. */
  static double step(Box box) {
    return Math.ulp(
        (float)
            IntStream.range(0, 3)
                .mapToDouble(c -> Math.max(-box.min().get(c), box.max().get(c)))
                .max()
                .orElseThrow());
  }

  /** Takes the vertex's next free place among the 27 around it, the nearest first. */
  private void place(int vertex) {
    do {
      int attempt = attempts[vertex]++;
      if (attempt == 27 || !Double.isFinite(step)) {
        throw new ToleranceException(
            "STL's floats are too coarse for the detail near "
                + Vec3.from(exact, 3 * vertex)
                + "; move the model nearer the origin, or write OBJ or STEP");
      }
      rounded[vertex] =
          Vec3.of(
              moved(3 * vertex, attempt),
              moved(3 * vertex + 1, attempt / 3),
              moved(3 * vertex + 2, attempt / 9));
    } while (!taken.add(rounded[vertex]));
  }

  private double moved(int index, int digit) {
    return (float) (exact[index] + step * ((digit + 1) % 3 - 1)) + 0.0f;
  }

  Vec3 get(int vertex) {
    return rounded[vertex];
  }

  Vec3 areaVector(int firstCorner) {
    Vec3 a = rounded[triangles[firstCorner]];
    return rounded[triangles[firstCorner + 1]]
        .minus(a)
        .cross(rounded[triangles[firstCorner + 2]].minus(a));
  }
}
