package dev.ruin.gateway.view;

import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.job.State;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The jobs that have not ended, on all replicas together: for limits, windows and gauges. */
public final class OpenJobs {
  /** A number of jobs, and the size of their snapshots. */
  public record Load(int jobs, long bytes) {
    static final Load NONE = new Load(0, 0);
  }

  private record Entry(Job summary, int bytes) {}

  private record Account(String tenant, Optional<String> model) {}

  private final Map<String, Entry> byId = new ConcurrentHashMap<>();
  private final Map<Account, Load> loads = new ConcurrentHashMap<>();

  public Load of(String tenant) {
    return loads.getOrDefault(new Account(tenant, Optional.empty()), Load.NONE);
  }

  public int count(String tenant, String model) {
    return loads.getOrDefault(new Account(tenant, Optional.of(model)), Load.NONE).jobs;
  }

  public long count(String model, State state) {
    return byId.values().stream()
        .filter(entry -> entry.summary.state() == state && entry.summary.model().equals(model))
        .count();
  }

  Optional<Job> get(String id) {
    return Optional.ofNullable(byId.get(id)).map(Entry::summary);
  }

  /** Only one thread calls this. */
  void update(String id, @Nullable Snapshot snapshot) {
    Entry old;
    if (snapshot == null || snapshot.ended()) {
      old = byId.remove(id);
    } else {
      Entry entry = new Entry(snapshot.summary(), snapshot.json().length);
      old = byId.put(id, entry);
      add(entry, 1);
    }
    if (old != null) {
      add(old, -1);
    }
  }

  private void add(Entry entry, int sign) {
    for (Optional<String> model :
        List.of(Optional.of(entry.summary.model()), Optional.<String>empty())) {
      loads.merge(
          new Account(entry.summary.tenant(), model),
          new Load(sign, (long) sign * entry.bytes),
          (a, b) -> a.jobs + b.jobs == 0 ? null : new Load(a.jobs + b.jobs, a.bytes + b.bytes));
    }
  }
}
