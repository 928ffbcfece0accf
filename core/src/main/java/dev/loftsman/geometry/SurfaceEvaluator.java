package dev.loftsman.geometry;

import dev.loftsman.internal.Parallel;
import dev.loftsman.internal.eval.GridEvaluator;
import dev.loftsman.internal.eval.PointEvaluator;
import dev.loftsman.math.Interval;

/**
 * Evaluates a surface's points and first derivatives in bulk, with no allocation for each point.
 * Safe to share between threads. Large jobs use the cores that {@link
 * dev.loftsman.math.Parallelism} allows. A parameter outside the domain raises a {@link
 * GeometryException}.
 */
public final class SurfaceEvaluator {
  private static final int POINTS_PER_TASK = 1 << 15;

  private final Surface surface;
  private final double[] net;
  private final PointEvaluator points;

  private SurfaceEvaluator(Surface surface) {
    this.surface = surface;
    net = surface.spline().coefficients();
    points = PointEvaluator.of(surface.spline());
  }

  /** Prepares a surface, in time proportional to its net. */
  public static SurfaceEvaluator of(Surface surface) {
    return new SurfaceEvaluator(surface);
  }

  /** Evaluates at every pair of the given parameters. Sorted {@code us} are the fastest. */
  public GridSamples grid(double[] us, double[] vs) {
    return grid(us, vs, GridSamples.allocate(us.length, vs.length));
  }

  /** As {@link #grid(double[], double[])}, overwriting and returning samples of the same size. */
  public GridSamples grid(double[] us, double[] vs, GridSamples into) {
    if (into.rows() != us.length || into.columns() != vs.length) {
      throw new IllegalArgumentException("the samples must be " + us.length + " x " + vs.length);
    }
    GridEvaluator shared = GridEvaluator.of(surface.spline(), net, vs);
    int tasks = tasks((long) us.length * vs.length);
    Parallel.forEach(
        tasks,
        task -> {
          GridEvaluator own = task == 0 ? shared : shared.copy();
          for (int i = share(us.length, task, tasks); i < share(us.length, task + 1, tasks); i++) {
            own.line(us[i], into.values[i]);
          }
        });
    return into;
  }

  /** Evaluates at each pair {@code (us[k], vs[k])}. */
  public ScatteredSamples scattered(double[] us, double[] vs) {
    return scattered(us, vs, ScatteredSamples.allocate(us.length));
  }

  /**
   * As {@link #scattered(double[], double[])}, overwriting and returning samples of the same size.
   */
  public ScatteredSamples scattered(double[] us, double[] vs, ScatteredSamples into) {
    if (vs.length != us.length || into.size() != us.length) {
      throw new IllegalArgumentException("us, vs and the samples must have the same size");
    }
    int tasks = tasks(us.length);
    Parallel.forEach(
        tasks,
        task ->
            fill(
                us,
                vs,
                share(us.length, task, tasks),
                share(us.length, task + 1, tasks),
                into.values));
    return into;
  }

  private void fill(double[] us, double[] vs, int from, int to, double[] out) {
    PointEvaluator own = points.copy();
    Interval uDomain = surface.domain(Direction.U);
    Interval vDomain = surface.domain(Direction.V);
    for (int k = from; k < to; k++) {
      own.firstOrder(uDomain.require(us[k]), vDomain.require(vs[k]), out, 9 * k);
    }
  }

  private static int tasks(long count) {
    return (int) Math.max(1, Math.min(Parallel.threads(), count / POINTS_PER_TASK));
  }

  private static int share(int count, int task, int tasks) {
    return (int) ((long) count * task / tasks);
  }
}
