package dev.ruin.spi.simulation.period;

import dev.ruin.contract.result.Refusal;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.SamplePath;
import dev.ruin.spi.simulation.SimulationQuery;
import dev.ruin.spi.simulation.Simulator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a surplus that earns a fixed premium and pays a random number of independent claims in
 * each period. Ruin is judged at the end of a period.
 */
public final class PeriodSimulator implements Simulator {
  /** Control variates pay for their pilot below this relative error, on this many points. */
  private static final double CONTROLLED_ERROR = 0.005;

  private static final int CONTROLLED_POINTS = 4;

  /** A profit this small a share of the premium is no profit and no loss. */
  private static final double ROUNDING = 1e-9;

  private final RiskProcess process;
  private final Book book;
  private volatile @Nullable Tilt natural;

  /**
   * @param process gives the net premium, whether amounts are whole, and R for a profile
   * @param claims the law of a retained claim
   */
  public PeriodSimulator(RiskProcess process, CountChain counts, Law claims) {
    this.process = process;
    book = Book.of(counts, claims, process.netIncome(), process.wholeAmounts());
  }

  @Override
  public List<RuinEstimator> estimators(SimulationQuery query, RandomStream pilot) {
    Block grid = Block.of(book, query.grid());
    if (Double.isInfinite(grid.longest())
        && Math.abs(book.profit()) <= ROUNDING * Math.abs(book.premium())
        && book.canBeRuined(0, grid.longest())) {
      throw Refusal.of(
          "calculation.horizon",
          "premiums equal expected claims, so the time to ruin has no mean and an infinite horizon"
              + " cannot be simulated; give a finite one");
    }
    boolean profile = query.profile();
    double adjustment =
        profile && book.profit() > 0
            ? process.lundberg().map(found -> found.coefficient().value()).orElse(0.0)
            : 0;
    boolean controlled =
        !profile && query.relativeError() < CONTROLLED_ERROR && grid.size() <= CONTROLLED_POINTS;
    return new Planner(
            book,
            new PathValues.Profile(profile, adjustment),
            controlled ? Optional.of(pilot) : Optional.empty())
        .plan(grid);
  }

  @Override
  public SamplePath path(double capital, double horizon, int mostPoints, RandomStream random) {
    Walk walk = new Walk(natural(), random);
    double stride = Math.ceil(horizon / (mostPoints - 1));
    double lent = book.premium() - process.netIncome();
    DoubleStream.Builder times = DoubleStream.builder().add(0);
    DoubleStream.Builder surplus = DoubleStream.builder().add(capital);
    boolean ruined = false;
    while (!ruined && walk.period < horizon) {
      ruined = walk.passes(book.level(capital), Math.min(horizon, walk.period + stride));
      double left = Math.max(capital - walk.loss - lent * walk.period, -Double.MAX_VALUE);
      times.add(walk.period);
      surplus.add(ruined ? left : Math.max(left, 0));
    }
    return new SamplePath(times.build().toArray(), surplus.build().toArray(), ruined);
  }

  /** Its tables are built once for all sample paths. */
  private Tilt natural() {
    Tilt tilt = natural;
    if (tilt == null) {
      tilt = Tilt.none(book);
      natural = tilt;
    }
    return tilt;
  }
}
