package dev.ruin.gateway.machine;

import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.Lane;
import dev.ruin.protocol.message.Piece;
import dev.ruin.protocol.message.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Fills a job's window with work. */
final class Dispatch {
  /** A lone scenario's first shards are a few milliseconds each, and often all that it needs. */
  private static final int SHORT_SHARDS = 4;

  /** Before any shard is back nothing says how many are needed, and a second core is idle. */
  private static final int FIRST_SHARDS = 2;

  private final OpenJob job;
  private final List<Scenario> scenarios;
  private final List<Effect> effects;

  private Dispatch(OpenJob job, List<Effect> effects) {
    this.job = job;
    this.scenarios = new ArrayList<>(job.scenarios());
    this.effects = effects;
  }

  /** Adds the work to the effects, and gives the job that knows of it. */
  static OpenJob fill(OpenJob job, int window, List<Effect> effects) {
    Dispatch dispatch = new Dispatch(job, effects);
    // Only the first unfinished scenarios get turns, so that workers can keep them in memory.
    int[] active =
        IntStream.range(0, job.scenarios().size())
            .filter(index -> !job.scenarios().get(index).finished())
            .limit(window)
            .toArray();
    int room = window - dispatch.inFlight();
    while (room > 0 && dispatch.sendOne(active)) {
      room--;
    }
    return job.with(dispatch.scenarios);
  }

  private int inFlight() {
    int count = 0;
    for (Scenario scenario : scenarios) {
      count += scenario.planned() == null && scenario.asked() ? 1 : 0;
      for (Run run : scenario.runs()) {
        count += run.progress().finished() ? 0 : run.inFlight();
      }
    }
    return count;
  }

  /** Sends a plan, or else a shard of the experiment with the fewest in flight. */
  private boolean sendOne(int[] active) {
    Piece next = null;
    int fewest = Integer.MAX_VALUE;
    for (int index : active) {
      Scenario scenario = scenarios.get(index);
      if (scenario.planned() == null && !scenario.asked()) {
        scenarios.set(index, new Scenario(null, scenario.lane(), true, scenario.runs()));
        send(scenario.lane(), Piece.plan(index));
        return true;
      }
      for (int experiment = 0; experiment < scenario.runs().size(); experiment++) {
        Run run = scenario.runs().get(experiment);
        if (run.inFlight() < fewest && wantsMore(run)) {
          fewest = run.inFlight();
          next = new Piece(index, experiment, run.sent());
        }
      }
    }
    if (next != null) {
      sendShard(next);
    }
    return next != null;
  }

  private boolean wantsMore(Run run) {
    boolean first = scenarios.size() == 1 && run.sent() < FIRST_SHARDS;
    return !run.progress().finished()
        && run.sent()
            < (first ? run.experiment().schedule().shards() : run.progress().shardsExpected());
  }

  private void sendShard(Piece piece) {
    Scenario scenario = scenarios.get(piece.scenario());
    Run run = scenario.runs().get(piece.experiment());
    scenarios.set(
        piece.scenario(), scenario.with(piece.experiment(), run.sentUpTo(run.sent() + 1)));
    if (run.awaits(piece.shard())) {
      send(scenarios.size() == 1 && piece.shard() < SHORT_SHARDS ? Lane.SHORT : Lane.LONG, piece);
    }
  }

  private void send(Lane lane, Piece piece) {
    Event.Submitted submitted = job.submitted();
    effects.add(
        new Effect.Send(
            lane,
            new Work(
                submitted.job(),
                submitted.tenant(),
                piece,
                submitted.payload(),
                submitted.limits(),
                job.pace().resends(),
                submitted.trace())));
  }
}
