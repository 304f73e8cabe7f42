package dev.ruin.fit.amount;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.fit.Figures;
import dev.ruin.contract.input.Json;
import dev.ruin.numerics.law.Law;
import java.util.Optional;

/** A family's maximum-likelihood law for the reported claims: those above the threshold. */
public final class FittedLaw {
  /** Condensing to this many values moves an estimate by about a millionth of itself. */
  private static final int MOST_SEARCHED = 10_000;

  private static final double LEAST_REPORTED = 1e-100;

  private final Family family;
  private final double[] parameters;
  private final double threshold;
  private final Law groundUp;
  private final double reported;

  private FittedLaw(Family family, double[] parameters, double threshold) {
    this.family = family;
    this.parameters = parameters;
    this.threshold = threshold;
    groundUp = family.law(parameters);
    reported = groundUp.survival(threshold);
  }

  /** Empty if the likelihood has no maximum among the parameters that a request may have. */
  public static Optional<FittedLaw> of(Family family, Sample sample) {
    boolean searched = family == Family.WEIBULL || family == Family.LOMAX;
    return family
        .estimate(searched ? sample.condensed(MOST_SEARCHED) : sample)
        .filter(p -> isAllowed(family, p))
        .map(p -> new FittedLaw(family, rounded(family, p), sample.threshold()))
        .filter(law -> law.reported > LEAST_REPORTED);
  }

  private static boolean isAllowed(Family family, double[] p) {
    double scale = p[p.length - 1];
    boolean first =
        switch (family) {
          case EXPONENTIAL -> true;
          case LOGNORMAL -> Math.abs(p[0]) <= 70;
          default -> p[0] >= 1e-3 && p[0] <= 1e6;
        };
    return first && scale >= 1e-30 && scale <= 1e30;
  }

  private static double[] rounded(Family family, double[] p) {
    for (int i = 0; i < p.length; i++) {
      // Rounded up, Pareto's minimum would exclude the least claim.
      p[i] = family == Family.PARETO1 && i == 1 ? p[i] : Figures.kept(p[i]);
    }
    return p;
  }

  public Family family() {
    return family;
  }

  /** As a request writes it. */
  public JsonNode json() {
    ObjectNode json = Json.MAPPER.createObjectNode().put("type", family.type());
    for (int i = 0; i < parameters.length; i++) {
      json.put(family.parameterNames().get(i), parameters[i]);
    }
    return threshold > groundUp.least() ? json.put("above", threshold) : json;
  }

  /** The share of reported claims above x. */
  public double survival(double x) {
    return x <= threshold ? 1 : groundUp.survival(x) / reported;
  }

  /** Of a reported claim; it may be infinite. */
  public double mean() {
    return threshold + groundUp.stopLoss(threshold) / reported;
  }

  double logLikelihood(Sample sample) {
    return sample.sum(family.logDensity(parameters)) - sample.count() * Math.log(reported);
  }

  int estimatedParameters() {
    return family == Family.PARETO1 && threshold > 0 ? 1 : parameters.length;
  }

  /** Kolmogorov and Smirnov's distance: the largest gap between the two distribution functions. */
  double distance(Sample sample) {
    double count = sample.count();
    double above = count;
    double distance = 0;
    for (int i = 0; i < sample.values().length; i++) {
      double survival = survival(sample.values()[i]);
      distance = Math.max(distance, above / count - survival);
      above -= sample.weights()[i];
      distance = Math.max(distance, survival - above / count);
    }
    return distance;
  }
}
