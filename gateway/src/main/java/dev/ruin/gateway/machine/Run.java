package dev.ruin.gateway.machine;

import static java.util.Objects.requireNonNull;

import dev.ruin.contract.tally.Experiment;
import dev.ruin.contract.tally.Tally;
import java.util.HashMap;
import java.util.Map;

/**
 * One experiment of a scenario.
 *
 * @param tally the shards from 0 up to the first that is missing
 * @param early shards that wait for a lower one, by index
 * @param sent the index of the next shard to send
 */
public record Run(
    Experiment experiment,
    Tally tally,
    Map<Integer, Tally> early,
    Experiment.Progress progress,
    int sent) {

  public static Run of(Experiment experiment, Tally tally) {
    return new Run(experiment, tally, Map.of(), experiment.progress(tally), tally.shards());
  }

  boolean awaits(int index) {
    return !progress.finished() && index >= tally.shards() && !early.containsKey(index);
  }

  /** Takes a shard in, and adds all that follow without a gap, until the experiment is finished. */
  public Run with(int index, Tally shard) {
    if (!awaits(index)) {
      return this;
    }
    Map<Integer, Tally> waiting = new HashMap<>(early);
    waiting.put(index, shard);
    Tally sum = tally;
    Experiment.Progress reached = progress;
    while (!reached.finished() && waiting.containsKey(sum.shards())) {
      sum = sum.plus(requireNonNull(waiting.remove(sum.shards())));
      reached = experiment.progress(sum);
    }
    Map<Integer, Tally> left = reached.finished() ? Map.of() : Map.copyOf(waiting);
    return new Run(experiment, sum, left, reached, Math.max(sent, sum.shards()));
  }

  Run sentUpTo(int index) {
    return new Run(experiment, tally, early, progress, index);
  }

  /** Shards that were sent and not added: early ones count, which bounds what is stored. */
  int inFlight() {
    return sent - tally.shards();
  }
}
