package dev.ruin.nginar.exact;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.nginar.count.PoissonCounts;
import dev.ruin.numerics.transform.Convolution;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.PascalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;

/**
 * References from the whole chain of count and surplus, carried forward in sums of positive terms.
 * They share no formula with the methods under test.
 */
final class BruteForce {
  private final double[] first;
  private final double[][] transition;

  /** With counts below the given number. */
  BruteForce(CountProcess counts, int size) {
    boolean poisson = counts instanceof PoissonCounts;
    double alpha = counts.alpha();
    double mean = counts.meanCount();
    first =
        poisson ? poisson(counts.initialMean(), size) : geometric(1, counts.initialMean(), size);
    double[] arriving = poisson ? poisson(mean * (1 - alpha), size) : geometric(1, mean, size);
    double[] small = geometric(1, alpha, size);
    for (int x = 0; x < size && !poisson; x++) {
      arriving[x] += alpha * mean / (mean - alpha) * (small[x] - arriving[x]);
    }
    transition = new double[size][];
    for (int x = 0; x < size; x++) {
      double[] offspring =
          poisson
              ? masses(new BinomialDistribution(x, alpha)::probability, size)
              : geometric(x, alpha, size);
      transition[x] = Convolution.direct(offspring, arriving, size);
    }
  }

  /**
   * For claims that are sums of so many exponentials of rate 1. Money is then a number of events of
   * a Poisson process: Poisson of mean u at first, and of mean c more in each period.
   */
  double erlang(int shape, double income, double capital, int horizon) {
    double all = capital + income * horizon;
    int size = (int) (all + 20 * Math.sqrt(all) + 40);
    double[] earned = poisson(income, (int) (income + 20 * Math.sqrt(income) + 40));
    double[] claim = new double[shape + 1];
    claim[shape] = 1;
    return ruin(poisson(capital, size), n -> earned, claim, horizon);
  }

  /** For claims with the given masses on 0, 1, 2, …: ruin is a total above ⌊u + cn⌋. */
  double whole(double[] claim, double income, double capital, int horizon) {
    IntToDoubleFunction allowed = n -> Math.floor(capital + income * n + 1e-9);
    double[] start = new double[(int) allowed.applyAsDouble(horizon) + 1];
    start[(int) allowed.applyAsDouble(0)] = 1;
    Earnings earned =
        n -> {
          int points = (int) (allowed.applyAsDouble(n) - allowed.applyAsDouble(n - 1));
          return masses(k -> k == points ? 1 : 0, points + 1);
        };
    return ruin(start, earned, claim, horizon);
  }

  private interface Earnings {
    double[] in(int period);
  }

  private double ruin(double[] start, Earnings earned, double[] claim, int horizon) {
    int size = start.length;
    double[][] alive = {start};
    double ruin = 0;
    for (int n = 1; n <= horizon; n++) {
      double[][] next = new double[first.length][size];
      for (int x = 0; x < alive.length; x++) {
        double[] richer = Convolution.direct(alive[x], earned.in(n), size);
        for (int y = 0; y < next.length; y++) {
          double chance = n == 1 ? first[y] : transition[x][y];
          for (int i = 0; i < size; i++) {
            next[y][i] += chance * richer[i];
          }
        }
      }
      for (int y = 0; y < next.length; y++) {
        for (int paid = 0; paid < y; paid++) {
          ruin += pay(next[y], claim);
        }
      }
      alive = next;
    }
    return ruin;
  }

  /** Takes one claim off, and gives the mass that falls below zero. */
  private static double pay(double[] surplus, double[] claim) {
    double ruin = 0;
    for (int i = 0; i < surplus.length; i++) {
      double mass = surplus[i];
      surplus[i] = mass * claim[0];
      for (int k = 1; k < claim.length; k++) {
        if (k > i) {
          ruin += mass * claim[k];
        } else {
          surplus[i - k] += mass * claim[k];
        }
      }
    }
    return ruin;
  }

  private static double[] poisson(double mean, int size) {
    return mean == 0
        ? masses(k -> k == 0 ? 1 : 0, size)
        : masses(new PoissonDistribution(mean)::probability, size);
  }

  private static double[] geometric(int terms, double mean, int size) {
    return terms == 0 || mean == 0
        ? poisson(0, size)
        : masses(new PascalDistribution(terms, 1 / (1 + mean))::probability, size);
  }

  private static double[] masses(IntToDoubleFunction mass, int size) {
    return IntStream.range(0, size).mapToDouble(mass).toArray();
  }
}
