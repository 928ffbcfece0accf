package dev.loftsman.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Runs independent, numbered tasks on the cores that the caller allows. */
public final class Parallel {
  private static final int POINTS_PER_TASK = 1 << 15;
  private static final ThreadLocal<Integer> LIMIT =
      ThreadLocal.withInitial(() -> Runtime.getRuntime().availableProcessors());

  private Parallel() {}

  public static <T> T limited(int threads, Supplier<T> work) {
    int before = LIMIT.get();
    LIMIT.set(threads);
    try {
      return work.get();
    } finally {
      LIMIT.set(before);
    }
  }

  public static int threads() {
    return LIMIT.get();
  }

  /** Runs every task. If several fail, the first in order is thrown, whatever the timing. */
  public static void forEach(int count, IntConsumer task) {
    int threads = Math.min(count, threads());
    if (threads <= 1) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    TreeMap<Integer, Throwable> failures = new TreeMap<>();
    Runnable worker = () -> limited(1, () -> drain(next, count, task, failures));
    List<ForkJoinTask<?>> others = new ArrayList<>();
    for (int i = 1; i < threads; i++) {
      others.add(ForkJoinPool.commonPool().submit(worker));
    }
    worker.run();
    others.forEach(ForkJoinTask::join);
    if (!failures.isEmpty()) {
      Throwable first = failures.firstEntry().getValue();
      if (first instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) first;
    }
  }

  /** Work on the items from one index up to another. */
  public interface Share {
    void run(int from, int to);
  }

  /**
   * Gives each thread a run of items of about {@code pointsEach} evaluations, if there are enough
   * to repay it.
   */
  public static void forShares(int count, int pointsEach, Share share) {
    int tasks = (int) Math.max(1, Math.min(threads(), (long) count * pointsEach / POINTS_PER_TASK));
    forEach(
        tasks,
        task ->
            share.run(
                (int) ((long) count * task / tasks), (int) ((long) count * (task + 1) / tasks)));
  }

  /** Returns the tasks' results in order. */
  public static <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> results.set(i, task.apply(i)));
    return results;
  }

  private static boolean drain(
      AtomicInteger next, int count, IntConsumer task, Map<Integer, Throwable> failures) {
    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
      try {
        task.accept(i);
      } catch (RuntimeException | Error e) {
        next.set(count);
        synchronized (failures) {
          failures.put(i, e);
        }
        return false;
      }
    }
    return true;
  }
}
