package dev.ruin.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** Measures memory. */
final class Heap {
  private static final int LOOKS = 12;

  private Heap() {}

  /**
   * The most that a full collection leaves at a dozen moments of the work, above what it left
   * before.
   */
  static double mostLiveDuring(Runnable work) {
    long pause = (long) (1e9 * Timing.seconds(work) / LOOKS);
    long before = live();
    long most = before;
    for (CompletableFuture<Void> running = CompletableFuture.runAsync(work); !running.isDone(); ) {
      LockSupport.parkNanos(pause);
      most = Math.max(most, live());
    }
    return (double) (most - before);
  }

  static double allocatedBy(Runnable work) {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return (double) (threads.getCurrentThreadAllocatedBytes() - before);
  }

  private static long live() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .map(MemoryPoolMXBean::getCollectionUsage)
        .mapToLong(usage -> usage.getUsed())
        .sum();
  }
}
