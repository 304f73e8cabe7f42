package dev.ruin.contract.tally;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * One stream of shards, and the estimates that are read from their sums.
 *
 * <p>Start from {@link Tally#EMPTY}, add shards 0, 1, 2… in that order, and stop at the first tally
 * whose {@link #progress} is finished. Shards past it are dropped.
 *
 * @param relativeError the precision to stop at; 0 to run the whole schedule
 */
public record Experiment(
    String method,
    Schedule schedule,
    double relativeError,
    List<Cell> cells,
    List<Readout> readouts) {

  /** Stopping on fewer paths would favour samples that happen to vary little. */
  private static final int LEAST_PATHS = 1000;

  /**
   * How far an experiment is.
   *
   * @param fraction of the paths that it seems to need; it can fall as well as rise
   * @param shardsExpected the shards that it seems to need in all, so that few are run in vain;
   *     while unfinished, more than it has
   */
  public record Progress(boolean finished, double fraction, int shardsExpected) {}

  public Experiment {
    cells = List.copyOf(cells);
    readouts = List.copyOf(readouts);
  }

  public Progress progress(Tally tally) {
    double paths = (double) tally.paths();
    double needed = Math.min(pathsNeeded(tally), (double) schedule.maxPaths());
    if (paths >= needed || tally.shards() >= schedule.shards()) {
      return new Progress(true, 1, tally.shards());
    }
    int shards = Math.max(schedule.shardsFor((long) Math.ceil(needed)), tally.shards() + 1);
    return new Progress(false, paths / needed, shards);
  }

  /** The estimates so far, and the warnings if the experiment is finished. */
  public Result read(Tally tally) {
    if (tally.shards() == 0) {
      return Result.EMPTY;
    }
    Sample sample = new Sample(cells, tally);
    List<Estimate> estimates = new ArrayList<>();
    List<Readout> imprecise = new ArrayList<>();
    List<Readout> untrusted = new ArrayList<>();
    for (Readout readout : readouts) {
      Optional<Interval> interval = readout.read(sample);
      interval.ifPresent(found -> estimates.add(estimate(readout, found, tally)));
      if (readout.awaited() && (interval.isEmpty() || missesPrecision(interval.get()))) {
        imprecise.add(readout);
      }
      if (readout.awaited() && interval.isPresent() && !interval.get().trusted()) {
        untrusted.add(readout);
      }
    }
    List<Warning> warnings = new ArrayList<>();
    boolean doubts = !imprecise.isEmpty() || !untrusted.isEmpty();
    if (doubts && progress(tally).finished()) {
      String after = String.format(Locale.ROOT, "After %,d paths ", tally.paths());
      if (!imprecise.isEmpty()) {
        String message =
            "%s is less precise than asked, or has no estimate yet. Allow more with maxPaths or paths.";
        warnings.add(
            new Warning(
                Warning.PRECISION_NOT_REACHED, after + message.formatted(named(imprecise))));
      }
      if (!untrusted.isEmpty()) {
        String message = "%s rests on only a few of them, so its interval has been widened.";
        warnings.add(
            new Warning(
                Warning.LOW_EFFECTIVE_SAMPLE_SIZE, after + message.formatted(named(untrusted))));
      }
    }
    return new Result(estimates, warnings);
  }

  private double pathsNeeded(Tally tally) {
    if (relativeError == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double needed = LEAST_PATHS;
    if (tally.shards() == 0) {
      return needed;
    }
    double paths = (double) tally.paths();
    Sample sample = new Sample(cells, tally);
    for (Readout readout : readouts) {
      if (readout.awaited()) {
        needed = Math.max(needed, paths * readout.read(sample).map(this::growth).orElse(4.0));
      }
    }
    return needed;
  }

  /** By what factor the paths must grow: a half-width falls as 1/√n. */
  private double growth(Interval interval) {
    double excess = interval.relativeError() / relativeError;
    return interval.trusted() || excess == 0
        ? excess * excess
        : Math.max(2, Math.min(excess * excess, 100));
  }

  private boolean missesPrecision(Interval interval) {
    return relativeError > 0 && growth(interval) > 1;
  }

  private Estimate estimate(Readout readout, Interval interval, Tally tally) {
    return new Estimate(
        readout.quantity(),
        readout.at(),
        Map.of(),
        interval.value(),
        interval.lower(),
        interval.upper(),
        method,
        tally.paths());
  }

  private static String named(List<Readout> readouts) {
    Readout first = readouts.get(0);
    String others = readouts.size() == 1 ? "" : " (like %s more)".formatted(readouts.size() - 1);
    return first.quantity() + " at " + first.at() + others;
  }
}
