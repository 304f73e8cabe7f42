package dev.ruin.fit.amount;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Every family fitted to one sample.
 *
 * @param ranked by AIC, best first
 */
public record AmountFit(Sample sample, List<Scored> ranked) {
  /** A law further behind the best has essentially no support (Burnham and Anderson's rule). */
  private static final double PLAUSIBLE_AIC_GAP = 10;

  /** A law with its scores; {@code distance} is Kolmogorov and Smirnov's. */
  public record Scored(FittedLaw law, double logLikelihood, double aic, double distance) {}

  public static AmountFit of(Sample sample) {
    List<Scored> ranked = new ArrayList<>();
    for (Family family : Family.values()) {
      FittedLaw.of(family, sample).ifPresent(law -> ranked.add(scored(law, sample)));
    }
    ranked.sort(Comparator.comparingDouble(Scored::aic));
    return new AmountFit(sample, List.copyOf(ranked));
  }

  private static Scored scored(FittedLaw law, Sample sample) {
    double logLikelihood = law.logLikelihood(sample);
    double aic = 2 * (law.estimatedParameters() - logLikelihood);
    return new Scored(law, logLikelihood, aic, law.distance(sample));
  }

  public Optional<Scored> find(String type) {
    return ranked.stream().filter(scored -> scored.law.family().type().equals(type)).findFirst();
  }

  public static boolean isPlausible(double aicGap) {
    return aicGap <= PLAUSIBLE_AIC_GAP;
  }

  /** How far a law is behind the best. */
  public double aicGap(Scored scored) {
    return scored.aic - ranked.get(0).aic;
  }

  /** The families whose likelihood has no maximum, such as Lomax for a light tail. */
  public List<String> notFitted() {
    return Arrays.stream(Family.values()).map(Family::type).filter(t -> find(t).isEmpty()).toList();
  }
}
