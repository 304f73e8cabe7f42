package dev.ruin.nginar.count;

import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Lemma 2.1, for any start: the moments of the count X_T and of the total N_T.
 *
 * <p>E(X_j | X_{j−1}) = αX_{j−1} + E ε and Var(X_j | X_{j−1}) = X_{j−1}·Var W + Var ε make the
 * moments of one period a linear function of those of the last, with no negative coefficient.
 */
public record CountMoments(
    double alpha, double mean, double variance, double totalMean, double totalVariance) {

  /** The moments at a period from 1. */
  public static CountMoments at(CountProcess counts, long period) {
    double a = counts.alpha();
    double arriving = counts.meanCount() * (1 - a);
    double noise = counts.innovationVariance();
    double spread = counts.offspringVariance();
    // The state is 1, E X, Var X, Cov(N, X), E N, Var N.
    RealMatrix step =
        MatrixUtils.createRealMatrix(
            new double[][] {
              {1, 0, 0, 0, 0, 0},
              {arriving, a, 0, 0, 0, 0},
              {noise, spread, a * a, 0, 0, 0},
              {noise, spread, a * a, a, 0, 0},
              {arriving, a, 0, 0, 1, 0},
              {noise, spread, a * a, 2 * a, 0, 1}
            });
    double mean = counts.initialMean();
    double variance = counts.initialVariance();
    double[] state = {1, mean, variance, variance, mean, variance};
    for (long left = period - 1; left > 0; left >>= 1) {
      state = (left & 1) == 1 ? step.operate(state) : state;
      step = step.multiply(step);
    }
    return new CountMoments(a, state[1], state[2], state[4], state[5]);
  }

  /** Lemma 2.1 (v): Cov(X_{T+k}, X_T) = α^k Var X_T. */
  public double autocovariance(double lag) {
    return Math.pow(alpha, lag) * variance;
  }
}
