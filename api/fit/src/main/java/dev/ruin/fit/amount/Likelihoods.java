package dev.ruin.fit.amount;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Maximum-likelihood estimates from claims of at least a threshold t, whose density is f(x) / S(t).
 * Each is empty if its likelihood has no maximum. Searches run on amounts relative to their own
 * size, so the unit of money changes nothing.
 */
final class Likelihoods {
  private Likelihoods() {}

  /** {mean}. The excess over t is exponential too. */
  static Optional<double[]> exponential(Sample sample) {
    return Optional.of(new double[] {sample.mean(x -> x - sample.threshold())});
  }

  /** {shape, scale}. Without a threshold the law's mean is the sample's. */
  static Optional<double[]> gamma(Sample sample) {
    double mean = sample.mean();
    double meanLog = sample.mean(x -> Math.log(x / mean));
    double t = sample.threshold() / mean;
    DoubleBinaryOperator likelihood =
        (shape, logMean) -> {
          double rate = shape / Math.exp(logMean);
          double reported = t == 0 ? 1 : RegularizedGamma.Q.value(shape, rate * t);
          return shape * (Math.log(rate) + meanLog)
              - rate
              - LogGamma.value(shape)
              - (reported < 1e-280 ? Double.NaN : Math.log(reported));
        };
    DoubleFunction<Peak> bestMean =
        shape ->
            t == 0
                ? new Peak(0, likelihood.applyAsDouble(shape, 0), true)
                : Peak.of(logMean -> likelihood.applyAsDouble(shape, logMean), -19, 1);
    Peak peak = Peak.of(s -> bestMean.apply(Math.exp(s)).height(), Math.log(1e-3), Math.log(1e6));
    double shape = Math.exp(peak.at());
    Peak inner = bestMean.apply(shape);
    return found(peak.inside() && inner.inside(), shape, mean * Math.exp(inner.at()) / shape);
  }

  /** {meanlog, sdlog}. */
  static Optional<double[]> lognormal(Sample sample) {
    double center = sample.mean(Math::log);
    double spread = Math.sqrt(sample.mean(x -> square(Math.log(x) - center)));
    if (sample.threshold() == 0) {
      return found(spread >= 1e-4 && spread <= 15, center, spread);
    }
    // In standard units of ln x.
    double t = (Math.log(sample.threshold()) - center) / spread;
    DoubleBinaryOperator likelihood =
        (mu, sigma) ->
            -Math.log(sigma)
                - (1 + mu * mu) / (2 * sigma * sigma)
                - Math.log(Erfc.value((t - mu) / sigma / Math.sqrt(2)));
    // The law's first two moments above t must be 0 and 1, which gives σ² = 1 + μt.
    DoubleUnaryOperator sigmaOf = mu -> Math.sqrt(1 + mu * t);
    Peak peak =
        Peak.of(mu -> likelihood.applyAsDouble(mu, sigmaOf.applyAsDouble(mu)), -60, 0.5 / -t);
    double sdlog = spread * sigmaOf.applyAsDouble(peak.at());
    return found(peak.inside() && sdlog >= 1e-4 && sdlog <= 15, center + spread * peak.at(), sdlog);
  }

  /** {shape, scale}. For a shape k the best scale has scale^k = mean of x^k − t^k. */
  static Optional<double[]> weibull(Sample sample) {
    double top = sample.greatest();
    double[] logs = Arrays.stream(sample.values()).map(x -> Math.log(x / top)).toArray();
    double meanLog = sample.mean(x -> Math.log(x / top));
    int count = sample.count();
    DoubleUnaryOperator logPower =
        k -> {
          double sum = 0;
          for (int i = 0; i < logs.length; i++) {
            sum += sample.weights()[i] * Math.exp(k * logs[i]);
          }
          return Math.log(sum / count - Math.pow(sample.threshold() / top, k));
        };
    Peak peak =
        Peak.of(
            s -> s - logPower.applyAsDouble(Math.exp(s)) + Math.exp(s) * meanLog,
            Math.log(0.02),
            Math.log(1e3));
    double shape = Math.exp(peak.at());
    return found(peak.inside(), shape, top * Math.exp(logPower.applyAsDouble(shape) / shape));
  }

  /** {shape, scale}. The excess over t is Lomax with scale + t, and 1 / shape is a mean of logs. */
  static Optional<double[]> lomax(Sample sample) {
    double t = sample.threshold();
    double unit = Math.exp(sample.mean(Math::log));
    DoubleUnaryOperator inverseShape = scale -> sample.mean(x -> Math.log1p((x - t) / (scale + t)));
    Peak peak =
        Peak.of(
            s -> {
              double inverse = inverseShape.applyAsDouble(unit * Math.exp(s));
              return -Math.log(inverse * (Math.exp(s) + t / unit)) - inverse;
            },
            -14,
            12);
    double scale = unit * Math.exp(peak.at());
    return found(peak.inside(), 1 / inverseShape.applyAsDouble(scale), scale);
  }

  /** {shape, min}. The minimum is the threshold, or else the least claim. */
  static Optional<double[]> pareto(Sample sample) {
    double min = sample.threshold() > 0 ? sample.threshold() : sample.least();
    return Optional.of(new double[] {1 / sample.mean(x -> Math.log(x / min)), min});
  }

  private static Optional<double[]> found(boolean exists, double first, double second) {
    return exists ? Optional.of(new double[] {first, second}) : Optional.empty();
  }

  private static double square(double x) {
    return x * x;
  }
}
