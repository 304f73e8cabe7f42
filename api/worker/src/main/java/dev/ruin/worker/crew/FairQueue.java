package dev.ruin.worker.crew;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;

/**
 * Picks a tenant, then one of its jobs: each time the one with the fewest threads, and among those
 * the one that has had the least time. It is not thread-safe.
 */
final class FairQueue {
  private static final Comparator<Share> NEEDIEST =
      Comparator.<Share>comparingInt(share -> share.running).thenComparingLong(s -> s.nanos);

  /** A tenant, whose parts are its jobs, or a job. */
  private static final class Share {
    final Map<String, Share> parts = new LinkedHashMap<>();
    final Queue<Assignment> queue =
        new PriorityQueue<>(Comparator.comparingLong(Assignment::order));
    int waiting;
    int running;
    long nanos;

    /** A newcomer starts level with the least served: it has neither credit nor debt. */
    Share part(String name) {
      Share part = parts.get(name);
      if (part == null) {
        part = new Share();
        part.nanos = parts.values().stream().mapToLong(other -> other.nanos).min().orElse(0);
        parts.put(name, part);
      }
      return part;
    }

    Share neediest() {
      return parts.values().stream().filter(part -> part.waiting > 0).min(NEEDIEST).orElseThrow();
    }
  }

  private final Share all = new Share();

  int waiting() {
    return all.waiting;
  }

  void add(Assignment assignment) {
    all.part(assignment.tenant()).part(assignment.job()).queue.add(assignment);
    count(assignment, 1, 0, 0);
  }

  /** The next to run, of which there must be one. Call {@link #finished} after it. */
  Assignment take() {
    Assignment next = all.neediest().neediest().queue.remove();
    count(next, -1, 1, 0);
    return next;
  }

  void finished(Assignment assignment, long nanos) {
    count(assignment, 0, -1, nanos);
  }

  List<Assignment> remove(Predicate<Assignment> unwanted) {
    List<Assignment> removed = new ArrayList<>();
    for (Share tenant : all.parts.values()) {
      for (Share job : tenant.parts.values()) {
        job.queue.removeIf(assignment -> unwanted.test(assignment) && removed.add(assignment));
      }
    }
    removed.forEach(assignment -> count(assignment, -1, 0, 0));
    return removed;
  }

  private void count(Assignment assignment, int waiting, int running, long nanos) {
    Share tenant = all.part(assignment.tenant());
    Share job = tenant.part(assignment.job());
    for (Share share : List.of(all, tenant, job)) {
      share.waiting += waiting;
      share.running += running;
      share.nanos += nanos;
    }
    if (job.waiting + job.running == 0) {
      tenant.parts.remove(assignment.job());
    }
    if (tenant.parts.isEmpty()) {
      all.parts.remove(assignment.tenant());
    }
  }
}
