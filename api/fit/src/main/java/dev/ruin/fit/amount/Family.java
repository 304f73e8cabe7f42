package dev.ruin.fit.amount;

import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;

/** The laws that are fitted, with their parameters as a request names them. */
public enum Family {
  EXPONENTIAL,
  GAMMA,
  LOGNORMAL,
  WEIBULL,
  LOMAX,
  PARETO1;

  public String type() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<String> parameterNames() {
    return switch (this) {
      case EXPONENTIAL -> List.of("mean");
      case GAMMA, WEIBULL, LOMAX -> List.of("shape", "scale");
      case LOGNORMAL -> List.of("meanlog", "sdlog");
      case PARETO1 -> List.of("shape", "min");
    };
  }

  Optional<double[]> estimate(Sample sample) {
    if (this != EXPONENTIAL && sample.values().length < 2) {
      return Optional.empty();
    }
    return switch (this) {
      case EXPONENTIAL -> Likelihoods.exponential(sample);
      case GAMMA -> Likelihoods.gamma(sample);
      case LOGNORMAL -> Likelihoods.lognormal(sample);
      case WEIBULL -> Likelihoods.weibull(sample);
      case LOMAX -> Likelihoods.lomax(sample);
      case PARETO1 -> Likelihoods.pareto(sample);
    };
  }

  Law law(double[] p) {
    return switch (this) {
      case EXPONENTIAL -> Laws.exponential(p[0]);
      case GAMMA -> Laws.gamma(p[0], p[1]);
      case LOGNORMAL -> Laws.lognormal(p[0], p[1]);
      case WEIBULL -> Laws.weibull(p[0], p[1]);
      case LOMAX -> Laws.lomax(p[0], p[1]);
      case PARETO1 -> Laws.pareto1(p[0], p[1]);
    };
  }

  /** ln f, which stays finite where the density of an outlier underflows. */
  DoubleUnaryOperator logDensity(double[] p) {
    double a = p[0];
    double b = p[p.length - 1];
    double logGamma = this == GAMMA ? LogGamma.value(a) : 0;
    return switch (this) {
      case EXPONENTIAL -> x -> -x / a - Math.log(a);
      case GAMMA -> x -> a * Math.log(x / b) - x / b - Math.log(x) - logGamma;
      case LOGNORMAL ->
          x -> -Math.pow((Math.log(x) - a) / b, 2) / 2 - Math.log(x * b * Math.sqrt(2 * Math.PI));
      case WEIBULL -> x -> Math.log(a / x) + a * Math.log(x / b) - Math.pow(x / b, a);
      case LOMAX -> x -> Math.log(a / b) - (a + 1) * Math.log1p(x / b);
      case PARETO1 -> x -> Math.log(a / x) - a * Math.log(x / b);
    };
  }
}
