package dev.ruin.gateway.view;

import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.message.JobRef;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A job as it was published: its JSON, which is served as it is, and its summary. */
public final class Snapshot {
  private final Job summary;
  private final byte[] json;
  private final Map<Class<?>, Object> encodings = new ConcurrentHashMap<>(2);

  Snapshot(Job summary, byte[] json) {
    this.summary = summary;
    this.json = json;
  }

  public Job summary() {
    return summary;
  }

  /** Not to be changed. */
  public byte[] json() {
    return json;
  }

  public JobRef ref() {
    return new JobRef(summary.id(), summary.createdAt());
  }

  public long sequence() {
    return summary.progress().sequence();
  }

  public boolean ended() {
    return summary.state().ended();
  }

  /** The snapshot in a protocol's own form, which is made once for all of its subscribers. */
  public <T> T encoded(Class<T> form, Function<Snapshot, T> encoder) {
    return form.cast(encodings.computeIfAbsent(form, unused -> encoder.apply(this)));
  }
}
