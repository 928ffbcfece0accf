package dev.loftsman.bench;

import dev.loftsman.math.Parallelism;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** Times the named workloads, or all, on one thread, and prints a line for each as the peers do. */
public final class Main {
  private static final double SECONDS_EACH = 4;
  private static final int FEWEST_RUNS = 5;

  private Main() {}

  /** Takes the names of workloads. */
  public static void main(String[] names) {
    List<String> known = Workload.all().stream().map(Workload::name).toList();
    List<String> wanted = names.length == 0 ? known : List.of(names);
    for (String name : wanted) {
      if (!known.contains(name)) {
        System.err.println(
            "error: there is no workload '" + name + "'; there are " + String.join(", ", known));
        System.exit(2);
      }
    }
    for (Workload workload : Workload.all()) {
      // For the peers, "grid" stands for both grids.
      if (wanted.contains(workload.name())
          || (workload.name().equals("grid-rational") && wanted.contains("grid"))) {
        System.out.println(Parallelism.withThreads(1, () -> time(workload)));
      }
    }
  }

  /** The best of many runs; the first ones warm the JIT. */
  private static String time(Workload workload) {
    DoubleSupplier job = workload.prepare().get();
    double best = Double.POSITIVE_INFINITY;
    double spent = 0;
    double figure = 0;
    for (int run = 0; run < FEWEST_RUNS || spent < SECONDS_EACH; run++) {
      long start = System.nanoTime();
      figure = job.getAsDouble();
      double seconds = (System.nanoTime() - start) / 1e9;
      best = Math.min(best, seconds);
      spent += seconds;
    }
    return String.format(
        Locale.ROOT,
        "%s\tloftsman\t%.6f\t%s=%s",
        workload.name(),
        best,
        workload.figure(),
        new BigDecimal(figure).round(new MathContext(10)).stripTrailingZeros().toPlainString());
  }
}
