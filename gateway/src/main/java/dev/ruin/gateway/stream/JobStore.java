package dev.ruin.gateway.stream;

import dev.ruin.contract.tally.Tally;
import dev.ruin.gateway.machine.OpenJob;
import dev.ruin.gateway.machine.Pace;
import dev.ruin.gateway.machine.Run;
import dev.ruin.gateway.machine.Scenario;
import dev.ruin.gateway.machine.Start;
import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Wire;
import dev.ruin.protocol.service.JobLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps jobs in parts, so that a shard writes its own sums and not the whole job. A crash keeps
 * some first part of the writes, and they are ordered so that any such part is a sound state.
 *
 * <pre>
 * open/ID/job                        the submission
 * open/ID/release                    the start
 * open/ID/sums/R/S                   the plan of scenario S on the job's R-th release
 * open/ID/sums/R/S/E                 the tally of its experiment E
 * open/ID/sums/R/S/E/N               shard N, which came early
 * last/ID                            the last snapshot, until it is seen on ruin.jobs
 * ended/ID                           marks an ended job, so that a repeat does not start it again
 * </pre>
 */
@SuppressWarnings("ReferenceEquality") // Parts are immutable: one that is the same is unchanged.
final class JobStore {
  private static final String OPEN = "open/";
  private static final String LAST = "last/";
  private static final String ENDED = "ended/";

  private final KeyValueStore<String, byte[]> store;

  JobStore(KeyValueStore<String, byte[]> store) {
    this.store = store;
  }

  void save(@Nullable OpenJob before, OpenJob after) {
    String prefix = prefix(after.ref().id());
    if (before == null) {
      store.put(prefix + "job", Wire.write(after.submitted()));
      return;
    }
    Start start = after.start();
    if (start != null && start != before.start()) {
      store.put(prefix + "release", Wire.write(start));
    }
    for (int index = 0; index < after.scenarios().size(); index++) {
      if (before.scenarios().get(index) != after.scenarios().get(index)) {
        Map<String, Object> old = parts(before, index);
        parts(after, index)
            .forEach(
                (key, part) -> {
                  if (old.remove(key) != part) {
                    store.put(key, Wire.write(part));
                  }
                });
        old.keySet().forEach(this::delete);
      }
    }
  }

  /** Replaces a job's parts, as they were last saved, by its last snapshot. */
  void end(@Nullable OpenJob saved, JobRef job, byte[] snapshot) {
    store.put(LAST + job.id(), snapshot);
    store.put(ENDED + job.id(), Wire.write(job));
    if (saved != null) {
      remove(saved);
    }
  }

  void remove(OpenJob saved) {
    String prefix = prefix(saved.ref().id());
    delete(prefix + "job");
    if (saved.start() != null) {
      delete(prefix + "release");
    }
    for (int index = 0; index < saved.scenarios().size(); index++) {
      parts(saved, index).keySet().forEach(this::delete);
    }
  }

  Optional<JobRef> ended(String id) {
    return Optional.ofNullable(store.get(ENDED + id)).map(bytes -> Wire.read(bytes, JobRef.class));
  }

  void forgetLast(String id) {
    delete(LAST + id);
  }

  void forgetEnded(String id) {
    delete(LAST + id);
    delete(ENDED + id);
  }

  /** The last snapshots that may not have reached {@code ruin.jobs}. */
  List<byte[]> lastSnapshots() {
    List<byte[]> snapshots = new ArrayList<>();
    scan(
        LAST,
        (key, snapshot) -> {
          Job job = Job.summaryOf(snapshot);
          store.putIfAbsent(ENDED + job.id(), Wire.write(new JobRef(job.id(), job.createdAt())));
          snapshots.add(snapshot);
        });
    return snapshots;
  }

  /**
   * Reads the open jobs, and removes parts that a crash left. Call {@link #lastSnapshots} first.
   */
  Map<String, OpenJob> openJobs() {
    Map<String, OpenJob> jobs = new HashMap<>();
    scan(
        OPEN,
        (key, bytes) -> {
          String[] path = key.split("/", -1);
          String id = path[1];
          try {
            OpenJob job = store.get(ENDED + id) == null ? with(jobs.get(id), path, bytes) : null;
            if (job == null) {
              delete(key);
            } else {
              jobs.put(id, job);
            }
          } catch (RuntimeException e) {
            JobLog.warn(id, "has a stored part that cannot be read: " + key, e);
          }
        });
    return jobs;
  }

  /** The job with one more part, or null if the part is stale. Keys sort parents first. */
  private static @Nullable OpenJob with(@Nullable OpenJob job, String[] path, byte[] bytes) {
    if (path[2].equals("job")) {
      return OpenJob.of(Wire.read(bytes, Event.Submitted.class), null, Pace.RESUMED);
    }
    if (job != null && path[2].equals("release")) {
      return OpenJob.of(job.submitted(), Wire.read(bytes, Start.class), Pace.RESUMED);
    }
    if (job == null || Integer.parseInt(path[3]) != releases(job)) {
      return null;
    }
    int index = Integer.parseInt(path[4]);
    if (path.length == 5) {
      return job.with(index, Scenario.of(Wire.read(bytes, Event.Planned.class)));
    }
    Scenario scenario = job.scenarios().get(index);
    int experiment = Integer.parseInt(path[5]);
    Run run = scenario.runs().get(experiment);
    Tally tally = Wire.read(bytes, Tally.class);
    Run next =
        path.length == 6
            ? Run.of(run.experiment(), tally)
            : run.with(Integer.parseInt(path[6]), tally);
    return next == run ? null : job.with(index, scenario.with(experiment, next));
  }

  private static Map<String, Object> parts(OpenJob job, int index) {
    Map<String, Object> parts = new LinkedHashMap<>();
    Scenario scenario = job.scenarios().get(index);
    Event.Planned planned = scenario.planned();
    if (planned != null) {
      String key = prefix(job.ref().id()) + "sums/" + releases(job) + "/" + index;
      parts.put(key, planned);
      for (int experiment = 0; experiment < scenario.runs().size(); experiment++) {
        Run run = scenario.runs().get(experiment);
        String runKey = key + "/" + experiment;
        if (run.tally().shards() > 0) {
          parts.put(runKey, run.tally());
        }
        run.early().forEach((shard, tally) -> parts.put(runKey + "/" + shard, tally));
      }
    }
    return parts;
  }

  private static int releases(OpenJob job) {
    Start start = job.start();
    return start == null ? 0 : start.releases().size();
  }

  private static String prefix(String id) {
    return OPEN + id + "/";
  }

  /** Unlike the store's own {@code delete}, this does not read the old value. */
  private void delete(String key) {
    store.put(key, null);
  }

  private void scan(String prefix, BiConsumer<String, byte[]> visitor) {
    try (KeyValueIterator<String, byte[]> found =
        store.prefixScan(prefix, new StringSerializer())) {
      while (found.hasNext()) {
        KeyValue<String, byte[]> entry = found.next();
        visitor.accept(entry.key, entry.value);
      }
    }
  }
}
