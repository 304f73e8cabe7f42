package dev.ruin.gateway.stream;

import static java.util.Objects.requireNonNullElse;

import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.machine.Conditions;
import dev.ruin.gateway.machine.Effect;
import dev.ruin.gateway.machine.JobMachine;
import dev.ruin.gateway.machine.OpenJob;
import dev.ruin.gateway.machine.Step;
import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.kafka.DeadLetters;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Wire;
import dev.ruin.protocol.service.JobLog;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Feeds one partition of {@code ruin.events} to the job machine. After a crash the store can be
 * ahead of what was sent, so a processor starts by sending again all that its jobs still depend on.
 */
final class JobProcessor extends ContextualProcessor<String, byte[], String, Outgoing> {
  static final String STORE = "jobs";
  static final Duration TICK = Duration.ofMillis(100);

  private final Surroundings surroundings;
  private final JobMeters meters;
  private final DeadLetters deadLetters;
  private final Map<String, OpenJob> open = new HashMap<>();
  private final Set<JobRef> unconfirmed = new HashSet<>();
  private final List<byte[]> unsent = new ArrayList<>();

  @SuppressWarnings("NullAway.Init") // Streams calls init first.
  private JobStore store;

  JobProcessor(Surroundings surroundings, JobMeters meters, DeadLetters deadLetters) {
    this.surroundings = surroundings;
    this.meters = meters;
    this.deadLetters = deadLetters;
  }

  @Override
  public void init(ProcessorContext<String, Outgoing> context) {
    super.init(context);
    store = new JobStore(context.getStateStore(STORE));
    // Streams uses a processor again when it revives a task.
    open.clear();
    unconfirmed.clear();
    unsent.clear();
    unsent.addAll(store.lastSnapshots());
    open.putAll(store.openJobs());
    context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
  }

  @Override
  public void process(Record<String, byte[]> record) {
    long start = System.nanoTime();
    resendLast();
    String id = requireNonNullElse(record.key(), "");
    Event event = decode(id, record.value());
    Instant at = Instant.ofEpochMilli(record.timestamp());
    long now = context().currentSystemTimeMs();
    OpenJob job = open.get(id);
    if (job != null) {
      Conditions conditions = surroundings.conditions(job.submitted(), now);
      take(job.submitted(), job, at, () -> JobMachine.apply(job, event, at, conditions));
    } else if (event instanceof Event.Submitted submitted && store.ended(id).isEmpty()) {
      Conditions conditions = surroundings.conditions(submitted, now);
      take(submitted, null, at, () -> JobMachine.submit(submitted, conditions));
    }
    if (event instanceof Event.Deleted deleted && !open.containsKey(id)) {
      delete(deleted.job());
    }
    meters.handled(System.nanoTime() - start);
  }

  private void tick(long now) {
    resendLast();
    for (OpenJob job : open.values().stream().filter(each -> each.due(now)).toList()) {
      Conditions conditions = surroundings.conditions(job.submitted(), now);
      take(job.submitted(), job, Instant.ofEpochMilli(now), () -> JobMachine.tick(job, conditions));
    }
    for (JobRef job : unconfirmed.stream().filter(surroundings::showsEnd).toList()) {
      store.forgetLast(job.id());
      unconfirmed.remove(job);
    }
  }

  private void resendLast() {
    for (byte[] snapshot : unsent) {
      Job job = Job.summaryOf(snapshot);
      JobRef ref = new JobRef(job.id(), job.createdAt());
      unconfirmed.add(ref);
      if (!surroundings.showsEnd(ref)) {
        send(job.id(), new Outgoing(Topics.JOBS, snapshot));
        send(job.id(), new Outgoing(Topics.STOPS, Wire.write(ref)));
      }
    }
    unsent.clear();
  }

  private Event decode(String id, byte @Nullable [] value) {
    String reason;
    try {
      Event event = Wire.read(value, Event.class);
      if (!(event instanceof Event.Submitted submitted) || submitted.job().id().equals(id)) {
        return event;
      }
      reason = "its key is not the job's id";
    } catch (Wire.Undecodable e) {
      reason = String.valueOf(e.getMessage());
    }
    RecordMetadata source = context().recordMetadata().orElseThrow();
    Headers headers = deadLetters.note(source.topic(), source.partition(), source.offset(), reason);
    Outgoing letter = new Outgoing(Topics.DEAD_LETTERS, value);
    context().forward(new Record<>(id, letter, context().currentSystemTimeMs(), headers));
    return new Event.Unreadable(reason);
  }

  /** Takes a step. Whatever goes wrong in it fails this job, and not the partition. */
  private void take(
      Event.Submitted submitted, @Nullable OpenJob before, Instant at, Supplier<Step> decision) {
    Step step;
    List<Outgoing> records;
    try {
      step = decision.get();
      records = encode(submitted, step);
    } catch (RuntimeException e) {
      JobLog.warn(submitted.job().id(), "cannot go on", e);
      if (before == null) {
        return;
      }
      Problem problem =
          e instanceof Refusal refusal
              ? refusal.problem()
              : Problem.of(500, "Unusable reply", "A worker's reply could not be used: " + e);
      step = JobMachine.fail(before, problem, at);
      records = encode(submitted, step);
    }
    records.forEach(record -> send(submitted.job().id(), record));
    keep(submitted.job(), before, step.job(), records);
    meters.stepped(submitted, before, step);
  }

  private void keep(
      JobRef job, @Nullable OpenJob before, @Nullable OpenJob after, List<Outgoing> records) {
    if (after != null) {
      store.save(before, after);
      open.put(job.id(), after);
      return;
    }
    open.remove(job.id());
    Optional<byte[]> last =
        records.stream()
            .filter(record -> record.topic().equals(Topics.JOBS))
            .reduce((earlier, later) -> later)
            .map(Outgoing::value);
    if (last.isPresent()) {
      store.end(before, job, last.get());
      unconfirmed.add(job);
    } else if (before != null) {
      store.remove(before);
    }
  }

  /** The tombstone goes out even if the job is gone, since this may be a replay that lost it. */
  private void delete(JobRef job) {
    if (store.ended(job.id()).orElse(job).equals(job)) {
      send(job.id(), new Outgoing(Topics.JOBS, null));
      store.forgetEnded(job.id());
      unconfirmed.remove(job);
    }
  }

  private static List<Outgoing> encode(Event.Submitted submitted, Step step) {
    List<Outgoing> records = new ArrayList<>();
    for (Effect effect : step.effects()) {
      if (effect instanceof Effect.Send send) {
        records.add(Outgoing.of(submitted.model(), send));
      } else if (effect instanceof Effect.Stop stop) {
        records.add(new Outgoing(Topics.STOPS, Wire.write(stop.job())));
      } else if (effect instanceof Effect.Publish publish) {
        records.add(new Outgoing(Topics.JOBS, Wire.sized(Json.write(publish.job()))));
      }
    }
    return records;
  }

  private void send(String id, Outgoing record) {
    context().forward(new Record<>(id, record, context().currentSystemTimeMs()));
  }
}
