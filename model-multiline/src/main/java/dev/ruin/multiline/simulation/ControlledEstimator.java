package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Cumulant;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.root.Roots;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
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

  /** ln E M² of the most variable martingale M: more would give it a long tail. */
  private static final double SPREAD = 1;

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
    double[] rates = rates(book, points);
    if (rates.length == 0) {
      return Optional.empty();
    }
    ControlledEstimator estimator =
        new ControlledEstimator(book, points, plain, rates, relativeError);
    double paths = Math.min(PILOT_NANOS / estimator.nanos, 10 / relativeError);
    boolean fitted = estimator.fit((int) Math.max(LEAST_PILOT_PATHS, paths), pilot);
    return fitted ? Optional.of(estimator) : Optional.empty();
  }

  private static double[] rates(Book book, Points points) {
    double scale = new LargeClaims(book).scale();
    double guess = 1 / (points.largestCapital() + scale + book.volatility() + Double.MIN_NORMAL);
    double down = widest(book, -1, points.longestHorizon(), guess, scale);
    double up =
        book.cumulant().edge() > 0 ? widest(book, 1, points.longestHorizon(), guess, scale) : 0;
    DoubleStream rates =
        up != 0 && down != 0
            ? DoubleStream.of(down, down / 2, up / 2, up)
            : DoubleStream.of(1, 2, 3).map(k -> (up + down) * k / 3);
    return rates.filter(rate -> rate != 0).toArray();
  }

  /** The r of this sign whose martingale varies as much as is allowed; 0 if none has a variance. */
  private static double widest(Book book, int sign, double horizon, double guess, double scale) {
    Cumulant g = book.cumulant();
    if (!Double.isFinite(g.value(sign * 1e-9 * guess))) {
      return 0;
    }
    return Roots.positive(
            size -> {
              double r = sign * size;
              if (size * scale > 3 || !Tilts.keepsDigits(book, r)) {
                return 1;
              }
              double own = g.value(r);
              double second = (g.value(2 * r) - 2 * own) * horizon;
              double fourth = (g.value(4 * r) - 4 * own) * horizon;
              return Math.max(second, fourth / 10) - SPREAD;
            },
            Math.min(guess, 1e100),
            0.02)
        .map(found -> sign * found.lower())
        .orElse(0.0);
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
        double[] row = values[capital];
        row[size + 1] = 1;
        for (int i = 0; i < row.length; i++) {
          for (int j = 0; j < row.length; j++) {
            products[capital][i][j] += row[i] * row[j];
          }
        }
      }
    }
    boolean any = false;
    for (int capital = 0; capital < levels.length; capital++) {
      double ruins = products[capital][size][size];
      if (Math.min(ruins, paths - ruins) >= LEAST_OUTCOMES) {
        multiples[capital] = regression(products[capital], paths);
        any = true;
      }
    }
    return any;
  }

  /** From the sums of products of the controls, the outcome and 1. */
  private double[] regression(double[][] products, int paths) {
    int size = rates.length;
    double[] sums = products[size + 1];
    double[][] covariances = new double[size][size];
    double[] withRuin = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        covariances[i][j] = products[i][j] - sums[i] * sums[j] / paths;
      }
      // Nearly equal controls must not get huge multiples of opposite sign.
      covariances[i][i] *= 1 + 1e-7;
      withRuin[i] = products[i][size] - sums[i] * sums[size] / paths;
    }
    return new SingularValueDecomposition(new Array2DRowRealMatrix(covariances))
        .getSolver()
        .solve(new ArrayRealVector(withRuin))
        .toArray();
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
