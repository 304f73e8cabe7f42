package dev.ruin.gateway.machine;

import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import dev.ruin.protocol.job.State;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.Piece;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what each event does to a job. Duplicates, and events that come late, do nothing. */
public final class JobMachine {
  /** An upgrade and its rollback take three. More means that two releases run side by side. */
  private static final int MOST_RELEASES = 4;

  private JobMachine() {}

  public static Step submit(Event.Submitted submitted, Conditions conditions) {
    OpenJob job = OpenJob.of(submitted, null, Pace.first(conditions));
    Problem refusal = submitted.refusal();
    return refusal == null
        ? advance(job, conditions, new ArrayList<>())
        : fail(job, refusal, Instant.parse(submitted.job().createdAt()));
  }

  /**
   * Applies an event to the job that it is keyed by.
   *
   * @param at the time in the event's record, which a replay sees again
   */
  public static Step apply(OpenJob job, Event event, Instant at, Conditions conditions) {
    if (event instanceof Event.Reply reply && reply.source().job().equals(job.ref())) {
      return reply(job, reply, at, conditions);
    }
    if (event instanceof Event.Cancelled cancelled && cancelled.job().equals(job.ref())) {
      return end(job, State.CANCELLED, null, at, new ArrayList<>());
    }
    if (event instanceof Event.Deleted deleted && deleted.job().equals(job.ref())) {
      return new Step(null, List.of(new Effect.Stop(job.ref())));
    }
    if (event instanceof Event.Unreadable unreadable) {
      String detail = "A record of this job could not be decoded: " + unreadable.reason() + ".";
      return fail(job, Problem.of(500, "Undecodable record", detail), at);
    }
    return new Step(job, List.of());
  }

  /** Lets time pass: sends overdue work again, and a snapshot that was held back. */
  public static Step tick(OpenJob job, Conditions conditions) {
    OpenJob next = job;
    if (conditions.now() >= job.pace().overdueAt()) {
      next =
          job.with(job.scenarios().stream().map(Scenario::unsent).toList())
              .with(job.pace().resent(conditions));
    }
    // A crash can leave a job stored with its last shard, and without its end.
    return settle(next, Instant.ofEpochMilli(conditions.now()), conditions, new ArrayList<>());
  }

  public static Step fail(OpenJob job, Problem problem, Instant at) {
    return end(job, State.FAILED, problem, at, new ArrayList<>());
  }

  private static Step reply(OpenJob job, Event.Reply reply, Instant at, Conditions conditions) {
    Event.Source source = reply.source();
    Start start = job.start();
    List<Effect> effects = new ArrayList<>();
    if (start == null) {
      Start first = new Start(notBefore(job, at), List.of(source.release()), job.sequence() + 1);
      OpenJob running = new OpenJob(job.submitted(), first, job.scenarios(), job.pace());
      effects.add(new Effect.Publish(Snapshots.of(running)));
      Pace pace = job.pace().published(first.sequence(), job.pace().publishAt());
      return take(running.with(pace), reply, at, conditions, effects);
    }
    if (source.release().equals(start.release())) {
      return take(job, reply, at, conditions, effects);
    }
    // An old worker may answer during an upgrade. If it also answers a resend, it is here to stay.
    if (start.releases().contains(source.release()) && source.resends() == 0) {
      return new Step(job, effects);
    }
    List<String> releases =
        Stream.concat(start.releases().stream(), Stream.of(source.release())).toList();
    if (releases.size() > MOST_RELEASES) {
      String detail =
          "Workers of the releases %s and %s run side by side, and their shards cannot be added."
              .formatted(start.release(), source.release());
      return fail(job, Problem.of(500, "Mixed releases", detail), at);
    }
    Start again = new Start(start.at(), releases, job.sequence() + 1);
    return advance(OpenJob.of(job.submitted(), again, Pace.first(conditions)), conditions, effects);
  }

  private static Step take(
      OpenJob job, Event.Reply reply, Instant at, Conditions conditions, List<Effect> effects) {
    Piece piece = reply.source().piece();
    Scenario scenario = job.scenarios().get(piece.scenario());
    if (reply instanceof Event.Failed failed && scenario.awaits(piece)) {
      return end(job, State.FAILED, failed.problem(), at, effects);
    }
    Optional<Scenario> changed = scenario.after(reply);
    if (changed.isEmpty()) {
      return new Step(job, effects);
    }
    OpenJob next = job.with(piece.scenario(), changed.get()).with(job.pace().answered(conditions));
    return settle(next, at, conditions, effects);
  }

  private static Step settle(OpenJob job, Instant at, Conditions conditions, List<Effect> effects) {
    int limit = job.submitted().limits().estimates();
    if (job.estimates() > limit) {
      Refusal refusal =
          Refusal.of("calculation", "gives too many estimates; the limit is " + limit);
      return end(job, State.FAILED, refusal.problem(), at, effects);
    }
    return job.scenarios().stream().allMatch(Scenario::finished)
        ? end(job, State.SUCCEEDED, null, at, effects)
        : advance(job, conditions, effects);
  }

  private static Step advance(OpenJob job, Conditions conditions, List<Effect> effects) {
    OpenJob next = Dispatch.fill(job, conditions.window(), effects);
    long sequence = next.sequence();
    if (sequence > next.pace().published() && conditions.now() >= next.pace().publishAt()) {
      effects.add(new Effect.Publish(Snapshots.of(next)));
      next =
          next.with(next.pace().published(sequence, conditions.now() + Snapshots.gapMillis(next)));
    }
    return new Step(next, effects);
  }

  private static Step end(
      OpenJob job, State state, @Nullable Problem error, Instant at, List<Effect> effects) {
    effects.add(new Effect.Publish(Snapshots.of(job, state, notBefore(job, at), error)));
    // After a restart, work may be out that this gateway has not sent.
    boolean workOut =
        state == State.SUCCEEDED
            ? job.scenarios().stream().anyMatch(Scenario::hasWorkOut)
            : !job.scenarios().isEmpty();
    if (workOut) {
      effects.add(new Effect.Stop(job.ref()));
    }
    return new Step(null, effects);
  }

  /** Clocks differ between machines, and a job's times must not run backwards. */
  private static String notBefore(OpenJob job, Instant at) {
    Start start = job.start();
    Instant earliest = Instant.parse(start == null ? job.ref().createdAt() : start.at());
    return (at.isBefore(earliest) ? earliest : at).toString();
  }
}
