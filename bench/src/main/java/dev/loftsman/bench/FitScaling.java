package dev.loftsman.bench;

import dev.loftsman.fit.Fit;
import dev.loftsman.fit.SurfaceFitter;
import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Surface;
import dev.loftsman.math.Parallelism;
import dev.loftsman.math.Vec3;
import java.util.Locale;
import java.util.Random;

/** Times the fit of a noisy three-quarter cylinder with ribs at growing sizes, on one thread. */
public final class FitScaling {
  private static final double NOISE = 0.01;

  private FitScaling() {}

  /** Prints the workload, its size, the seconds and the largest error. Run it with -Xmx1g. */
  public static void main(String[] arguments) {
    // The first size is only there to warm the compiler up.
    for (int count : new int[] {70_000, 10_000, 100_000, 1_000_000}) {
      double[] scan = scan(count);
      long start = System.nanoTime();
      Fit<Surface> fit =
          Parallelism.withThreads(1, () -> SurfaceFitter.within(8 * NOISE).fit(scan));
      System.out.printf(
          Locale.ROOT,
          "fit\t%d\t%.3f\tmax=%.4f\t%d x %d%s%n",
          count,
          (System.nanoTime() - start) / 1e9,
          fit.error(),
          fit.shape().basis(Direction.U).size(),
          fit.shape().basis(Direction.V).size(),
          fit.meetsTolerance() ? "" : "\tNOT MET");
    }
  }

  private static double[] scan(int count) {
    Random random = new Random(1);
    double[] coordinates = new double[3 * count];
    for (int i = 0; i < count; i++) {
      double angle = random.nextDouble(1.5 * Math.PI);
      double y = random.nextDouble(80);
      double radius = 30 + StrictMath.sin(y / 5) + NOISE * random.nextGaussian();
      Vec3.of(radius * StrictMath.cos(angle), y, radius * StrictMath.sin(angle))
          .copyTo(coordinates, 3 * i);
    }
    return coordinates;
  }
}
