package dev.ruin.nginar.exact;

import dev.ruin.nginar.count.CountMoments;
import dev.ruin.nginar.count.CountProcess;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.law.Law;

/**
 * The lengths on which ψ changes.
 *
 * @param claim the mean of a positive claim, without its far tail
 * @param variation the coefficient of variation of such claims, or of their narrowest peak
 */
record Scales(double claim, double variation) {
  private static final int PROBES = 16;

  static Scales of(Law law) {
    double positive = law.survival(0);
    Law bulk = law.layer(0, law.inverseSurvival(positive / 100));
    double mean = bulk.mean() / positive;
    double square = bulk.secondMoment() / positive;
    double variation = Math.sqrt(Math.max(0, square / (mean * mean) - 1));
    for (int i = 0; i < PROBES && law.densityJumps().isEmpty() && law.atomMass() < 1; i++) {
      // At the top of a bell, x·f(x) is 0.4 over its coefficient of variation.
      double x = law.inverseSurvival(positive * (i + 0.5) / PROBES);
      double peak = x * law.density(x) / positive;
      variation = peak > 0.5 ? Math.min(variation, 0.4 / peak) : variation;
    }
    return new Scales(mean, variation);
  }

  static double typicalClaim(Law law) {
    double positive = law.survival(0);
    return law.limitedMean(law.inverseSurvival(positive / 100)) / positive;
  }

  /** The surplus over which a burst of claims, or a random walk against the drift, still tells. */
  double memory(Surplus surplus) {
    CountProcess counts = surplus.counts();
    double periods = 1 / (1 - counts.alpha());
    double burst = periods * (surplus.income() + claim * (1 + counts.initialMean()));
    double variance = claim * claim * counts.meanCount() * (1 + dispersion(counts));
    return burst + (surplus.drift() > 0 ? variance / surplus.drift() : 0);
  }

  /** Var N_T / E N_T in the long run. */
  static double dispersion(CountProcess counts) {
    CountMoments moments = CountMoments.at(counts, 1L << 40);
    return moments.totalVariance() / moments.totalMean();
  }
}
