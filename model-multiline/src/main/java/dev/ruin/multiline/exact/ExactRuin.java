package dev.ruin.multiline.exact;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.lattice.LadderRecursion;
import dev.ruin.multiline.lattice.LatticeRuin;
import dev.ruin.multiline.rational.RationalFactor;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Work;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinProfile;
import dev.ruin.spi.RuinTable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** ψ and the profile of ruin without sampling. */
public record ExactRuin(Book book) {
  /** Below this, a probability has no relative accuracy to give. */
  private static final double UNDERFLOW = 1e-290;

  public double defaultTolerance(double horizon) {
    return Double.isInfinite(horizon) && RationalFactor.suits(book) ? 1e-6 : 1e-4;
  }

  public Work<RuinTable<Bracket>> ruinProbability(RuinGrid grid, double tolerance) {
    return split(grid, part -> finite(part, tolerance), part -> ultimate(part, tolerance));
  }

  /** Empty for an infinite horizon without a net profit. */
  public Optional<Work<RuinTable<RuinProfile>>> ruinProfile(RuinGrid grid, double tolerance) {
    if (Double.isInfinite(grid.longestHorizon()) && !book.hasNetProfit()) {
      return Optional.empty();
    }
    return Optional.of(
        split(
            grid,
            part -> new LatticeRuin(book).ruinProfile(part, tolerance),
            part -> ultimateProfile(part, tolerance)));
  }

  private Work<RuinTable<Bracket>> finite(RuinGrid grid, double tolerance) {
    if (book.steadyIncome() < 0 && book.volatility() == 0 && !book.hasPremiums()) {
      return Arrays.stream(grid.horizons())
          .mapToObj(horizon -> onlyFalling(grid.capitals(), horizon, tolerance))
          .reduce(ExactRuin::join)
          .orElseThrow();
    }
    return new LatticeRuin(book).ruinProbability(grid, tolerance);
  }

  /**
   * A surplus that never rises is lowest at the horizon, so the outflow may be paid at the start.
   */
  private Work<RuinTable<Bracket>> onlyFalling(
      double[] capitals, double horizon, double tolerance) {
    double outflow = -book.steadyIncome() * horizon;
    double[] left = Arrays.stream(capitals).map(u -> Math.max(u - outflow, 0)).toArray();
    double[] distinct = Arrays.stream(left).distinct().toArray();
    return new LatticeRuin(book.withPremiumRate(book.reinsurancePrice()))
        .ruinProbability(new RuinGrid(distinct, new double[] {horizon}), tolerance)
        .map(
            table ->
                RuinTable.of(
                    table.methods().get(0),
                    IntStream.range(0, left.length)
                        .mapToObj(
                            i ->
                                capitals[i] < outflow
                                    ? Bracket.exactly(1)
                                    : table.get(Arrays.binarySearch(distinct, left[i]), 0))
                        .toList()));
  }

  private Work<RuinTable<Bracket>> ultimate(RuinGrid grid, double tolerance) {
    Optional<List<Bracket>> rational =
        RationalFactor.of(book)
            .map(
                factor -> Arrays.stream(grid.capitals()).mapToObj(factor::ruinProbability).toList())
            .filter(values -> values.stream().allMatch(value -> isGood(value, tolerance)));
    if (rational.isPresent()) {
      return Work.free(() -> RuinTable.of(RationalFactor.METHOD, rational.get()));
    }
    if (book.hasPremiums()) {
      return new LatticeRuin(book).ruinProbability(grid, tolerance);
    }
    return new LadderRecursion(book)
        .ruinProbability(grid.capitals(), tolerance)
        .map(values -> RuinTable.of(LadderRecursion.METHOD, values));
  }

  private Work<RuinTable<RuinProfile>> ultimateProfile(RuinGrid grid, double tolerance) {
    return RationalFactor.of(book)
        .map(factor -> factor.profiles(grid.capitals()))
        .filter(profiles -> profiles.stream().allMatch(profile -> isGood(profile, tolerance)))
        .map(profiles -> Work.free(() -> RuinTable.of(RationalFactor.METHOD, profiles)))
        .orElseGet(() -> new LatticeRuin(book).ruinProfile(grid, tolerance));
  }

  /** No lattice gets below this, so a closed form that does is kept whatever was asked. */
  private static boolean isGood(Bracket value, double tolerance) {
    return value.error() <= Math.max(tolerance, 1e-9) * value.value() + UNDERFLOW;
  }

  private static boolean isGood(RuinProfile profile, double tolerance) {
    return Stream.of(
            profile.byClaim(),
            profile.byDiffusion(),
            profile.meanTime(),
            profile.meanDeficit(),
            profile.deficitFactor())
        .allMatch(value -> Objects.nonNull(value) && isGood(value, tolerance));
  }

  /** The finite horizons by one method, and the infinite one by another. */
  private static <T> Work<RuinTable<T>> split(
      RuinGrid grid,
      Function<RuinGrid, Work<RuinTable<T>>> finite,
      Function<RuinGrid, Work<RuinTable<T>>> ultimate) {
    double[] horizons = grid.horizons();
    int last = horizons.length - 1;
    if (Double.isFinite(horizons[last])) {
      return finite.apply(grid);
    }
    var end = ultimate.apply(new RuinGrid(grid.capitals(), new double[] {horizons[last]}));
    return last == 0
        ? end
        : join(finite.apply(new RuinGrid(grid.capitals(), Arrays.copyOf(horizons, last))), end);
  }

  private static <T> Work<RuinTable<T>> join(Work<RuinTable<T>> first, Work<RuinTable<T>> later) {
    return new Work<>(first.cost().plus(later.cost()), () -> first.run().then(later.run()));
  }
}
