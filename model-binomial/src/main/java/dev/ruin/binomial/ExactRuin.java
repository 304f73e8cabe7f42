package dev.ruin.binomial;

import static dev.ruin.binomial.LossWalk.INFINITY;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinProfile;
import dev.ruin.spi.RuinTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Answers a grid by the recursion over periods. Horizons by which ruin is settled, the infinite one
 * among them, use the ladder instead if that is cheaper. A few large claim sizes use the sparse
 * recursion.
 */
final class ExactRuin {
  private final BinomialProcess process;
  private final RuinGrid grid;
  private final boolean withProfile;
  private final LossWalk walk;
  private final Bracket coefficient;
  private final Truncation truncation;

  /** The largest capital, in units, from which ruin can show in a double; −1 if there is none. */
  private final double capital;

  private final double settled;

  ExactRuin(BinomialProcess process, RuinGrid grid, boolean withProfile) {
    this.process = process;
    this.grid = grid;
    this.withProfile = withProfile;
    walk = new LossWalk(process);
    coefficient = walk.coefficient().orElse(Bracket.exactly(0));
    truncation = new Truncation(walk, coefficient);
    double deepest = walk.stopLoss(0) > 0 ? truncation.deepestCapital(grid.longestHorizon()) : -1;
    capital =
        Arrays.stream(grid.capitals()).map(this::units).filter(u -> u <= deepest).max().orElse(-1);
    settled = capital < 0 ? 0 : truncation.settledHorizon(capital);
  }

  private double units(double amount) {
    return Math.floor(amount / walk.unit);
  }

  <T> Work<RuinTable<T>> work(Function<RuinProfile, T> pick) {
    double all = Math.min(grid.longestHorizon(), settled);
    Cost alone = recursionCost(all);
    Cost sparse = SparseRecursion.cost(walk, grid.capitals().length, grid.longestHorizon());
    // A table of surpluses serves all capitals at once, so it is kept unless it is large.
    if (alone.seconds() > 0.01 && sparse.seconds() < alone.seconds()) {
      return new Work<>(sparse, () -> sparseTable(pick));
    }
    if (capital >= 0 && grid.longestHorizon() >= settled) {
      double early = Arrays.stream(grid.horizons()).filter(h -> h < settled).max().orElse(0);
      Cost ladder = UltimateRuin.cost(walk, capital, truncation.margin(INFINITY), withProfile);
      Cost both = recursionCost(early).plus(ladder);
      if (!(alone.seconds() < both.seconds())) {
        return new Work<>(both, () -> table(early, true, pick));
      }
    }
    return new Work<>(alone, () -> table(all, false, pick));
  }

  private Cost recursionCost(double periods) {
    return periods == 0
        ? Cost.NONE
        : BackwardRecursion.cost(walk, capital, periods, truncation.margin(periods), withProfile);
  }

  private <T> RuinTable<T> table(double periods, boolean useLadder, Function<RuinProfile, T> pick) {
    double margin = periods == 0 ? 0 : truncation.margin(periods);
    var recursion =
        new BackwardRecursion(
            walk, coefficient, periods == 0 ? 0 : capital, periods, margin, withProfile);
    List<String> methods = new ArrayList<>();
    List<List<T>> rows = new ArrayList<>();
    UltimateRuin ultimate = null;
    for (double horizon : grid.horizons()) {
      IntFunction<RuinSums> sums = recursion::at;
      boolean byLadder = useLadder && horizon >= settled;
      if (byLadder) {
        if (ultimate == null) {
          ultimate =
              new UltimateRuin(
                  walk, coefficient, capital, truncation.margin(INFINITY), withProfile);
        }
        sums = ultimate::at;
      } else {
        recursion.advanceTo(Math.min(horizon, periods));
      }
      List<T> row = new ArrayList<>();
      for (double amount : grid.capitals()) {
        double units = units(amount);
        RuinSums found = units <= capital ? sums.apply((int) units) : RuinSums.UNDERFLOW;
        row.add(pick.apply(profile(found, amount, horizon)));
      }
      methods.add(byLadder ? "ladder-heights" : "backward-recursion");
      rows.add(row);
    }
    return new RuinTable<>(methods, rows);
  }

  private <T> RuinTable<T> sparseTable(Function<RuinProfile, T> pick) {
    double[] horizons = grid.horizons();
    List<List<T>> rows = Arrays.stream(horizons).<List<T>>mapToObj(h -> new ArrayList<>()).toList();
    for (double amount : grid.capitals()) {
      RuinSums[] sums = SparseRecursion.from(walk, coefficient, units(amount), horizons);
      for (int h = 0; h < horizons.length; h++) {
        rows.get(h).add(pick.apply(profile(sums[h], amount, horizons[h])));
      }
    }
    return new RuinTable<>(Collections.nCopies(horizons.length, "forward-recursion"), rows);
  }

  /** Back in money: the capital's remainder of a unit comes off every deficit. */
  private RuinProfile profile(RuinSums sums, double amount, double horizon) {
    OptionalDouble trivial = process.trivialRuinProbability(amount, horizon);
    double value = sums.probability() / RuinSums.SCALE;
    double doubt = sums.error() < 1 ? value * sums.error() + Double.MIN_VALUE : 1;
    Bracket probability =
        trivial.isPresent()
            ? Bracket.exactly(trivial.getAsDouble())
            : Bracket.within(value, doubt).clamped(0, 1);
    if (!withProfile || value == 0 || doubt == 1) {
      return new RuinProfile(probability, Bracket.exactly(0), null, null, null);
    }
    double rest = amount - units(amount) * walk.unit;
    double error = 2 * sums.error();
    double deficit = walk.unit * sums.deficit() / sums.probability();
    double factor =
        sums.factor() / sums.probability() * Math.exp(-coefficient.value() * rest / walk.unit);
    return new RuinProfile(
        probability,
        Bracket.exactly(0),
        finite(sums.time() / sums.probability(), error),
        Bracket.within(deficit - rest, deficit * error),
        coefficient.value() > 0
            ? finite(factor, error + sums.factorError() + coefficient.error())
            : null);
  }

  private static @Nullable Bracket finite(double value, double error) {
    return Double.isFinite(value * error)
        ? Bracket.relative(value, error).clamped(1, INFINITY)
        : null;
  }
}
