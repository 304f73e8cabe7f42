package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;

/**
 * One point at a finite horizon, from a mixture of steady tilts whose likelihood ratios are also
 * control variates (Owen and Zhou 2000). Each ratio is Wald's martingale e^(r·loss − n·c(r)) a^X,
 * stopped at ruin or the horizon, so its mean is known; together they explain most of whether and
 * when ruin came. A pilot fixes the coefficients, so the estimate is unbiased.
 */
record ControlledEstimator(Block block, Mixture mixture, double logScale, double[] coefficients)
    implements RuinEstimator {

  private static final int TILTS = 5;

  /** The tilts reach this many reciprocal standard deviations of the loss to each side. */
  private static final double SPREAD = 0.6;

  private static final int PILOT_PATHS = 3000;
  private static final double MOST_PILOT_NANOS = 3e7;
  private static final double RIDGE = 1e-10;

  /** The estimator, if a pilot shows it to be quicker than its rival for the same point. */
  static Optional<RuinEstimator> beating(
      TiltedEstimator rival, Bounds bounds, Cumulant centre, RandomStream pilot) {
    if (rival.nanosPerPath() * PILOT_PATHS > MOST_PILOT_NANOS) {
      return Optional.empty();
    }
    Block block = rival.block();
    RuinTally tally = new RuinTally(1, false);
    rival.run(pilot, PILOT_PATHS, tally);
    double rivalVariance = tally.variance(0, PILOT_PATHS);
    Optional<Mixture> mixture = around(bounds, centre, block.longest());
    if (mixture.isEmpty() || rivalVariance == 0) {
      return Optional.empty();
    }
    double[] none = new double[TILTS];
    ControlledEstimator fitted =
        new ControlledEstimator(block, mixture.get(), rival.logScale(), none).fitted(pilot);
    tally = new RuinTally(1, false);
    fitted.run(pilot, PILOT_PATHS, tally);
    double variance = tally.variance(0, PILOT_PATHS);
    // A variance of nothing means that the pilot missed what the controls do not explain.
    boolean better =
        variance > 1e-5 * rivalVariance
            && 1.5 * variance * fitted.nanosPerPath() < rivalVariance * rival.nanosPerPath();
    return better ? Optional.of(fitted) : Optional.empty();
  }

  private static Optional<Mixture> around(Bounds bounds, Cumulant centre, double horizon) {
    double down = reach(bounds, centre, horizon, -1);
    double up = reach(bounds, centre, horizon, 1);
    List<Tilt> tilts = new ArrayList<>();
    double[] shares = new double[TILTS];
    for (int k = 0; k < TILTS; k++) {
      double offset = down + (up - down) * k / (TILTS - 1);
      Cumulant cumulant = bounds.at(centre.r + offset);
      if (!cumulant.isSteady()) {
        return Optional.empty();
      }
      tilts.add(Tilt.steady(bounds.book, cumulant, 0));
      shares[k] = 1;
    }
    return Optional.of(new Mixture(tilts, shares));
  }

  /** How far r may move before the two laws of a whole path differ by the spread. */
  private static double reach(Bounds bounds, Cumulant centre, double horizon, int sign) {
    double offset = sign * 4 / bounds.book.claims().mean();
    for (int i = 0; i < 200; i++, offset *= 0.8) {
      Cumulant far = bounds.at(centre.r + offset);
      Cumulant half = bounds.at(centre.r + offset / 2);
      double bend = horizon * (far.growth - 2 * half.growth + centre.growth);
      if (4 * (bend + Math.abs(far.start - 2 * half.start + centre.start)) <= SPREAD * SPREAD) {
        return offset;
      }
    }
    return 0;
  }

  /** By least squares. The controls' shares add up to 1, so they hold a constant term. */
  private ControlledEstimator fitted(RandomStream pilot) {
    Mixture.Paths source = mixture.paths(pilot, logScale);
    double[][] products = new double[TILTS][TILTS];
    double[] withValue = new double[TILTS];
    double[] controls = new double[TILTS];
    for (int i = 0; i < PILOT_PATHS; i++) {
      double value = draw(source, controls);
      for (int j = 0; j < TILTS; j++) {
        withValue[j] += controls[j] * value;
        for (int k = 0; k < TILTS; k++) {
          products[j][k] += controls[j] * controls[k];
        }
      }
    }
    for (int j = 0; j < TILTS; j++) {
      products[j][j] += RIDGE * PILOT_PATHS;
    }
    double[] solution =
        new LUDecomposition(new Array2DRowRealMatrix(products, false), 0)
            .getSolver()
            .solve(new ArrayRealVector(withValue, false))
            .toArray();
    return new ControlledEstimator(block, mixture, logScale, solution);
  }

  private double draw(Mixture.Paths source, double[] controls) {
    boolean ruined = source.start().passes(block.lowest(), block.longest());
    double weight = source.weigh(controls);
    return ruined ? weight : 0;
  }

  @Override
  public String method() {
    return "martingale-controls";
  }

  @Override
  public List<Target> targets() {
    return block.targets(Math.exp(logScale), Double.POSITIVE_INFINITY, 0);
  }

  @Override
  public double nanosPerPath() {
    return mixture.nanosPerPath(block.lowest(), block.longest());
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    Mixture.Paths source = mixture.paths(random, logScale);
    double[] controls = new double[TILTS];
    double expected = Arrays.stream(coefficients).sum();
    for (int i = 0; i < paths; i++) {
      double z = draw(source, controls) + expected;
      for (int k = 0; k < TILTS; k++) {
        z -= coefficients[k] * controls[k];
      }
      tally.add(0, z);
    }
  }
}
