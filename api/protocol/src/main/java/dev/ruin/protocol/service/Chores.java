package dev.ruin.protocol.service;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Runs periodic tasks on one thread. A task that throws is logged, and runs again. */
public final class Chores implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Chores.class);

  private final ScheduledExecutorService executor;

  public Chores(String name) {
    executor = Executors.newSingleThreadScheduledExecutor(task -> daemon(name, task));
  }

  /** A thread, not yet started, that does not keep the process alive. */
  public static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task never ends, and reports its failures.
  public void every(Duration period, Runnable task) {
    executor.scheduleWithFixedDelay(
        () -> {
          try {
            task.run();
          } catch (RuntimeException e) {
            if (!executor.isShutdown()) {
              LOG.warn("A periodic task failed", e);
            }
          }
        },
        0,
        period.toMillis(),
        TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
