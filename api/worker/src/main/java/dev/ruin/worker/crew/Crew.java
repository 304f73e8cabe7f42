package dev.ruin.worker.crew;

import dev.ruin.protocol.service.Chores;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of threads on a {@link FairQueue}. A thread that ignores its interruption is left
 * behind and replaced, so a hung plug-in costs only its own job.
 */
public final class Crew {
  private static final long GRACE_NANOS = Duration.ofMillis(700).toNanos();

  private final String name;
  private final FairQueue queue = new FairQueue();
  private final Map<Thread, Turn> turns = new HashMap<>();
  private final Map<Thread, Long> stuckSince = new HashMap<>();
  private int hired;
  private boolean draining;

  private static final class Turn {
    final Assignment assignment;
    final long start = System.nanoTime();
    OptionalLong interruptedAt = OptionalLong.empty();

    Turn(Assignment assignment) {
      this.assignment = assignment;
    }
  }

  public Crew(String name, int threads) {
    this.name = name;
    for (int i = 0; i < threads; i++) {
      hire();
    }
  }

  public synchronized void add(Assignment assignment) {
    queue.add(assignment);
    notifyAll();
  }

  public synchronized int waiting() {
    return queue.waiting();
  }

  public synchronized int busy() {
    return turns.size();
  }

  public synchronized int stuck() {
    return stuckSince.size();
  }

  /** For how long the oldest thread that was left behind has gone on. */
  public synchronized Duration longestStuck() {
    long now = System.nanoTime();
    return Duration.ofNanos(stuckSince.values().stream().mapToLong(t -> now - t).max().orElse(0));
  }

  /** Drops what waits, and lets what runs go on. */
  public synchronized void withdraw(Predicate<Assignment> unwanted) {
    queue.remove(unwanted).forEach(Assignment::dropped);
  }

  /** Drops what waits, and interrupts what runs. */
  public synchronized void drop(Predicate<Assignment> unwanted) {
    withdraw(unwanted);
    turns.forEach(
        (thread, turn) -> {
          if (turn.interruptedAt.isEmpty() && unwanted.test(turn.assignment)) {
            turn.assignment.dropped();
            interrupt(thread, turn);
          }
        });
  }

  /** Ends work that is past its time, and replaces stuck threads. Call it a few times a second. */
  public synchronized void patrol() {
    long now = System.nanoTime();
    for (Map.Entry<Thread, Turn> entry : Map.copyOf(turns).entrySet()) {
      Turn turn = entry.getValue();
      if (turn.interruptedAt.isEmpty()) {
        if (now - turn.start > turn.assignment.timeout().toNanos()) {
          turn.assignment.timedOut();
          interrupt(entry.getKey(), turn);
        }
      } else if (now - turn.interruptedAt.getAsLong() > GRACE_NANOS) {
        release(entry.getKey());
        stuckSince.put(entry.getKey(), now);
        hire();
      }
    }
  }

  /** Starts nothing more. */
  public synchronized void close() {
    draining = true;
    notifyAll();
  }

  /** Waits until nothing runs, or until this {@link System#nanoTime}. */
  public synchronized void awaitIdle(long deadline) throws InterruptedException {
    while (!turns.isEmpty() && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
  }

  private void hire() {
    Chores.daemon(name + "-" + hired++, this::work).start();
  }

  private void work() {
    for (Assignment next = take(); next != null; next = finish() ? take() : null) {
      next.run();
    }
  }

  private synchronized @Nullable Assignment take() {
    while (queue.waiting() == 0 && !draining) {
      try {
        wait();
      } catch (InterruptedException stray) {
        // A plug-in may interrupt a thread that it once ran on; only a turn can be cancelled.
      }
    }
    if (draining) {
      return null;
    }
    Assignment next = queue.take();
    turns.put(Thread.currentThread(), new Turn(next));
    return next;
  }

  /** Ends this thread's turn, and tells whether the thread still belongs to the crew. */
  private synchronized boolean finish() {
    Thread.interrupted();
    release(Thread.currentThread());
    return stuckSince.remove(Thread.currentThread()) == null;
  }

  private void release(Thread thread) {
    Turn turn = turns.remove(thread);
    if (turn != null) {
      queue.finished(turn.assignment, System.nanoTime() - turn.start);
    }
    if (draining) {
      notifyAll();
    }
  }

  private static void interrupt(Thread thread, Turn turn) {
    turn.interruptedAt = OptionalLong.of(System.nanoTime());
    thread.interrupt();
  }
}
