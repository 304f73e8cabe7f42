package dev.ruin.contract.tally;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One scenario's answer as far as it is known without sampling, and the experiments for the rest.
 */
public record Plan(Result known, List<Experiment> experiments) {
  public Plan {
    experiments = List.copyOf(experiments);
  }

  /** The scenario's result, given a tally for each experiment. It has no scenario label yet. */
  public Result result(List<Tally> tallies) {
    if (experiments.isEmpty()) {
      return known;
    }
    List<Result> parts = new ArrayList<>(List.of(known));
    for (int i = 0; i < experiments.size(); i++) {
      parts.add(experiments.get(i).read(tallies.get(i)));
    }
    Result joined = Result.join(parts);
    return new Result(
        joined.estimates().stream().sorted(Comparator.comparing(Estimate::at)).toList(),
        joined.warnings());
  }
}
