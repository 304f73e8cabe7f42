package dev.ruin.gateway.machine;

import dev.ruin.contract.result.Result;
import dev.ruin.contract.tally.Tally;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.Lane;
import dev.ruin.protocol.message.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One scenario of a job.
 *
 * @param planned null until a worker has planned it
 * @param lane in which the plan is asked for
 * @param asked whether that has been done
 */
public record Scenario(Event.@Nullable Planned planned, Lane lane, boolean asked, List<Run> runs) {
  public static final Scenario FRESH = new Scenario(null, Lane.SHORT, false, List.of());

  public static Scenario of(Event.Planned planned) {
    return new Scenario(
        planned,
        Lane.SHORT,
        true,
        planned.plan().experiments().stream().map(e -> Run.of(e, Tally.EMPTY)).toList());
  }

  public Scenario with(int experiment, Run run) {
    List<Run> changed = new ArrayList<>(runs);
    changed.set(experiment, run);
    return new Scenario(planned, lane, asked, List.copyOf(changed));
  }

  /** This scenario after a reply; empty if the reply is a duplicate, or late. */
  Optional<Scenario> after(Event.Reply reply) {
    Piece piece = reply.source().piece();
    if (planned == null && reply instanceof Event.Planned plan) {
      return Optional.of(of(plan));
    }
    if (planned == null && reply instanceof Event.Deferred && lane == Lane.SHORT) {
      return Optional.of(new Scenario(null, Lane.LONG, false, runs));
    }
    if (reply instanceof Event.Sampled sampled && awaits(piece)) {
      Run run = runs.get(piece.experiment()).with(piece.shard(), sampled.tally());
      return Optional.of(with(piece.experiment(), run));
    }
    return Optional.empty();
  }

  boolean awaits(Piece piece) {
    return piece.plans()
        ? planned == null
        : planned != null && runs.get(piece.experiment()).awaits(piece.shard());
  }

  /** The same, with everything that is unanswered to be sent again. */
  Scenario unsent() {
    return new Scenario(
        planned, lane, false, runs.stream().map(r -> r.sentUpTo(r.tally().shards())).toList());
  }

  boolean finished() {
    for (Run run : runs) {
      if (!run.progress().finished()) {
        return false;
      }
    }
    return planned != null;
  }

  boolean hasWorkOut() {
    return planned == null ? asked : runs.stream().anyMatch(run -> run.inFlight() > 0);
  }

  /** The replies that count: the plan and the shards that are added. */
  long steps() {
    long steps = planned == null ? 0 : 1;
    for (Run run : runs) {
      steps += run.tally().shards();
    }
    return steps;
  }

  double fraction() {
    return runs.stream()
        .mapToDouble(run -> run.progress().fraction())
        .average()
        .orElse(planned == null ? 0 : 1);
  }

  int estimates() {
    int estimates = planned == null ? 0 : planned.plan().known().estimates().size();
    for (Run run : runs) {
      estimates += run.experiment().readouts().size();
    }
    return estimates;
  }

  Result result() {
    return planned == null
        ? Result.EMPTY
        : planned.plan().result(runs.stream().map(Run::tally).toList()).in(planned.label());
  }
}
