package dev.loftsman.bench;

import dev.loftsman.construct.FergusonGrid;
import dev.loftsman.continuity.ContinuityCheck;
import dev.loftsman.geometry.Direction;
import dev.loftsman.math.Parallelism;
import dev.loftsman.math.Vec3;
import dev.loftsman.topology.Face;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Times the C2 grid and the continuity check at growing sizes, on one thread. */
public final class CompositeScaling {
  private static final int ROUNDS = 3;

  private CompositeScaling() {}

  /** Prints the workload, its size, the best seconds and a count. Run it with -Xmx512m. */
  public static void main(String[] arguments) {
    for (int side : new int[] {100, 316, 1000}) {
      List<List<Vec3>> points = points(side, side);
      time(
          "c2-grid",
          side * side,
          () -> FergusonGrid.through(points).c2().surface().basis(Direction.U).size());
    }
    // The first size is only there to warm the compiler up.
    for (int[] size : new int[][] {{50, 50}, {10, 10}, {25, 40}, {100, 100}}) {
      List<Face> faces =
          FergusonGrid.through(points(size[0] + 1, size[1] + 1))
              .c2()
              .surface()
              .bezierPatches()
              .stream()
              .flatMap(List::stream)
              .map(Face::of)
              .toList();
      time("check", faces.size(), () -> ContinuityCheck.standard().run(faces).seams().size());
    }
  }

  private static List<List<Vec3>> points(int rows, int columns) {
    return IntStream.range(0, rows)
        .mapToObj(
            i ->
                IntStream.range(0, columns)
                    .mapToObj(j -> Vec3.of(i, j, StrictMath.sin(0.7 * i) * StrictMath.cos(0.4 * j)))
                    .toList())
        .toList();
  }

  private static void time(String name, int size, Supplier<Integer> work) {
    double best = Double.POSITIVE_INFINITY;
    int count = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      count = Parallelism.withThreads(1, work);
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    System.out.printf(Locale.ROOT, "%s\t%d\t%.3f\t%d%n", name, size, best, count);
  }
}
