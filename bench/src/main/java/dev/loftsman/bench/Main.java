package dev.loftsman.bench;

import dev.loftsman.math.Parallelism;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;

/** Times the named workloads, or all. See {@code bench/run} for the arguments. */
public final class Main {
  private static final int TURNS = 12;

  private Main() {}

  /** Takes a mode, the degrees, and the names of workloads. */
  public static void main(String[] arguments) {
    Inputs inputs = Inputs.ofDegrees(arguments[1]);
    List<String> wanted = List.of(arguments).subList(2, arguments.length);
    for (String name : wanted) {
      if (Workload.named(name).isEmpty()) {
        System.err.println(
            "error: there is no workload '"
                + name
                + "'; there are "
                + Workload.ALL.stream().map(Workload::name).collect(Collectors.joining(", ")));
        System.exit(2);
      }
    }
    for (Workload workload : Workload.ALL) {
      // For the peers, "grid" stands for both grids.
      if (wanted.isEmpty()
          || wanted.contains(workload.name())
          || wanted.contains(workload.name().replace("-rational", ""))) {
        System.out.println(
            switch (arguments[0]) {
              case "threads" -> threads(workload, inputs);
              case "growth" -> growth(workload, inputs);
              default -> alone(workload, inputs);
            });
      }
    }
  }

  /** A line as the peers print it. */
  private static String alone(Workload workload, Inputs inputs) {
    Timing timing = Timing.of(workload.prepare().apply(inputs), 1);
    return String.format(
        Locale.ROOT,
        "%s\tloftsman\t%.6f\t%s=%s",
        workload.name(),
        timing.seconds(),
        workload.figure(),
        new BigDecimal(timing.figure())
            .round(new MathContext(10))
            .stripTrailingZeros()
            .toPlainString());
  }

  /** Two separate runs at once show what the machine's second core is worth at the time. */
  private static String threads(Workload workload, Inputs inputs) {
    DoubleSupplier job = workload.prepare().apply(inputs);
    DoubleSupplier twoJobs = atOnce(job, workload.prepare().apply(inputs));
    Timing two = Timing.of(job, 2);
    Timing one = Timing.of(job, 1);
    Timing separate = Timing.of(twoJobs, 1);
    // In turns, so that a slow spell of the machine does not fall on one of them alone.
    for (int turn = 0; turn < TURNS; turn++) {
      two = two.orFaster(Timing.of(job, 2, 1));
      one = one.orFaster(Timing.of(job, 1, 1));
      separate = separate.orFaster(Timing.of(twoJobs, 1, 1));
    }
    if (one.figure() != two.figure()) {
      throw new IllegalStateException(workload.name() + " gives another answer on two threads");
    }
    return String.format(
        Locale.ROOT,
        "%s\tone thread %.4f s\ttwo %.4f s\t%.2f times as fast\ttwo separate runs gain %.2f",
        workload.name(),
        one.seconds(),
        two.seconds(),
        one.seconds() / two.seconds(),
        2 * one.seconds() / separate.seconds());
  }

  private static DoubleSupplier atOnce(DoubleSupplier job, DoubleSupplier other) {
    return () -> {
      CompletableFuture<Double> beside =
          CompletableFuture.supplyAsync(() -> Parallelism.withThreads(1, other::getAsDouble));
      return job.getAsDouble() + beside.join();
    };
  }

  private static String growth(Workload workload, Inputs inputs) {
    Inputs larger = new Inputs(inputs.uDegree(), inputs.vDegree(), 10);
    Timing small = Timing.of(workload.prepare().apply(inputs), 1);
    Timing large = Timing.of(workload.prepare().apply(larger), 1);
    return String.format(
        Locale.ROOT,
        "%s\t%.4f s, %.0f MB\tten times the size: %.4f s, %.0f MB\t%.1f times as long\t%s=%.0f,"
            + " %.0f",
        workload.name(),
        small.seconds(),
        peakMegabytes(workload, inputs),
        large.seconds(),
        peakMegabytes(workload, larger),
        large.seconds() / small.seconds(),
        workload.figure(),
        small.figure(),
        large.figure());
  }

  /** Of one run with its inputs. Garbage not yet collected counts, so this is an upper bound. */
  private static double peakMegabytes(Workload workload, Inputs inputs) {
    List<MemoryPoolMXBean> pools =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .toList();
    System.gc();
    pools.forEach(MemoryPoolMXBean::resetPeakUsage);
    Parallelism.withThreads(1, workload.prepare().apply(inputs)::getAsDouble);
    return pools.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum() / 1e6;
  }
}
