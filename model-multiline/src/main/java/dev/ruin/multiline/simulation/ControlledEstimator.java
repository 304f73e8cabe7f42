package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Plain paths to one horizon, less multiples of Wald's martingales e^(rS − g(r)t) − 1 stopped at
 * ruin or the horizon. Each has mean 0, so any multiples leave the estimate unbiased; they are
 * fitted to pilot paths by least squares.
 */
final class ControlledEstimator implements RuinEstimator {
  /** Every path costs some exponentials for each capital. */
  static final int MOST_CAPITALS = 16;

  private static final int LEAST_PILOT_PATHS = 400;
  private static final double PILOT_NANOS = 1e7;

  /** With fewer of either outcome in the pilot, the fit would be noise. */
  private static final int LEAST_OUTCOMES = 20;

  /** The greatest sum of the multiples' sizes. More would make a rare path's value huge. */
  private static final double LARGEST_MULTIPLES = 40;

  /** The share of the pilot that is made up, as paths with one huge jump. */
  private static final double HUGE_JUMPS = 0.01;

  private final Points points;
  private final double[] levels;
  private final Dynamics dynamics;
  private final double nanos;
  private final double[] rates;
  private final double[] growths;
  private final Overshoots overshoots;
  private final double[][] multiples;

  private ControlledEstimator(
      Book book, Points points, Mixture plain, double[] rates, double relativeError) {
    this.points = points;
    this.rates = rates;
    levels = Walk.levels(book, points.capitals());
    dynamics = plain.main().dynamics();
    nanos = plain.nanosPerPath() + 15.0 * rates.length * levels.length;
    growths = Arrays.stream(rates).map(book.cumulant()::value).toArray();
    // Without the table a run takes about nanos/ε²; a sixth of that may go into making it.
    double run = nanos / (relativeError * relativeError);
    overshoots = new Overshoots(book.claimLines(), rates, Math.min(run / 6, 10 * PILOT_NANOS));
    multiples = new double[levels.length][rates.length];
  }

  /** Empty if the book has no such martingales, or its paths are too long for a pilot. */
  static Optional<RuinEstimator> of(
      Book book, Points points, Mixture plain, double relativeError, RandomStream pilot) {
    if (plain.nanosPerPath() * LEAST_PILOT_PATHS > 15 * PILOT_NANOS) {
      return Optional.empty();
    }
    double affordable = Math.min(PILOT_NANOS / plain.nanosPerPath(), 10 / relativeError);
    int paths = (int) Math.max(LEAST_PILOT_PATHS, affordable);
    double[] rates = Martingales.rates(book, points, paths);
    if (rates.length == 0) {
      return Optional.empty();
    }
    ControlledEstimator estimator =
        new ControlledEstimator(book, points, plain, rates, relativeError);
    return estimator.fit(paths, pilot) ? Optional.of(estimator) : Optional.empty();
  }

  /** Sets the multiples, and tells whether any capital has some. */
  private boolean fit(int paths, RandomStream pilot) {
    int size = rates.length;
    double[][] values = new double[levels.length][size + 2];
    double[][][] products = new double[levels.length][size + 2][size + 2];
    Walk walk = new Walk(dynamics, pilot);
    for (int path = 0; path < paths; path++) {
      draw(walk, values);
      for (int capital = 0; capital < levels.length; capital++) {
        addProducts(products[capital], values[capital], 1);
      }
    }
    boolean any = false;
    for (int capital = 0; capital < levels.length; capital++) {
      double ruins = products[capital][size][size];
      if (Math.min(ruins, paths - ruins) >= LEAST_OUTCOMES) {
        addHugeJumps(products[capital], HUGE_JUMPS * paths);
        multiples[capital] = regression(products[capital]);
        any = true;
      }
    }
    return any;
  }

  /** The row holds the controls and the outcome; its last place is for the constant 1. */
  private static void addProducts(double[][] products, double[] row, double weight) {
    row[row.length - 1] = 1;
    for (int i = 0; i < row.length; i++) {
      for (int j = 0; j < row.length; j++) {
        products[i][j] += weight * row[i] * row[j];
      }
    }
  }

  /**
   * Rates of one sign mean that the jumps the other way have a tail that the pilot may have missed.
   * A huge one sends every martingale to 0, and the fit must give such a path a modest value too.
   */
  private void addHugeJumps(double[][] products, double weight) {
    int size = rates.length;
    if (rates[0] > 0 || rates[size - 1] < 0) {
      double[] row = new double[size + 2];
      Arrays.fill(row, -1);
      row[size] = rates[0] < 0 ? 1 : 0;
      addProducts(products, row, weight);
    }
  }

  /** Least squares, with the least ridge that keeps the multiples modest. */
  private double[] regression(double[][] products) {
    int size = rates.length;
    double[] sums = products[size + 1];
    double[][] covariances = new double[size][size];
    double[] withRuin = new double[size];
    for (double ridge = 1e-7; ridge < 1; ridge *= 4) {
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          covariances[i][j] = products[i][j] - sums[i] * sums[j] / sums[size + 1];
        }
        covariances[i][i] *= 1 + ridge;
        withRuin[i] = products[i][size] - sums[i] * sums[size] / sums[size + 1];
      }
      RealVector fitted =
          new SingularValueDecomposition(new Array2DRowRealMatrix(covariances))
              .getSolver()
              .solve(new ArrayRealVector(withRuin));
      if (fitted.getL1Norm() <= LARGEST_MULTIPLES) {
        return fitted.toArray();
      }
    }
    return new double[size];
  }

  /** One path: for each capital its controls, and then 1 if it was ruined. */
  private void draw(Walk walk, double[][] values) {
    int size = rates.length;
    walk.start(dynamics);
    Walk.Stop stop = Walk.Stop.CREEP;
    for (int capital = 0; capital < levels.length; capital++) {
      double[] row = values[capital];
      if (stop == Walk.Stop.TIME) {
        System.arraycopy(values[capital - 1], 0, row, 0, size + 1);
        continue;
      }
      if (walk.loss() <= levels[capital]) {
        stop = walk.advance(levels[capital], points.longestHorizon());
      }
      if (stop == Walk.Stop.TIME) {
        walk.settle();
      }
      for (int i = 0; i < size; i++) {
        row[i] = rates[i] * walk.loss() - growths[i] * walk.time();
      }
      if (stop == Walk.Stop.CLAIM) {
        overshoots.average(walk, levels[capital], row);
      }
      for (int i = 0; i < size; i++) {
        row[i] = Math.exp(row[i]) - 1;
      }
      row[size] = stop == Walk.Stop.TIME ? 0 : 1;
    }
  }

  @Override
  public String method() {
    return "control-variates";
  }

  @Override
  public List<Target> targets() {
    return points.targets(1, 1);
  }

  @Override
  public double nanosPerPath() {
    return nanos;
  }

  @Override
  public void run(RandomStream random, int paths, RuinTally tally) {
    int size = rates.length;
    double[][] values = new double[levels.length][size + 1];
    Walk walk = new Walk(dynamics, random);
    for (int path = 0; path < paths; path++) {
      draw(walk, values);
      for (int capital = 0; capital < levels.length; capital++) {
        double z = values[capital][size];
        for (int i = 0; i < size; i++) {
          z -= multiples[capital][i] * values[capital][i];
        }
        tally.add(points.targetAt()[0][capital], z);
      }
    }
  }
}
