package dev.ruin.multiline.rational;

import dev.ruin.numerics.Bracket;
import java.util.List;
import org.hipparchus.complex.Complex;

/** Σ weight · e^(−rate·u), with errors carried to first order. The first rate is the slowest. */
record ExponentialSum(List<Term> terms) {
  /** Terms that have fallen behind the first by e to this power only count as errors. */
  private static final double FADED = 50;

  record Term(Complex weight, double weightError, Complex rate, double rateError) {
    /** Times a factor whose own error is that given. */
    Term times(Complex factor, double error) {
      double product = weightError * factor.norm() + weight.norm() * error;
      return new Term(weight.multiply(factor), product, rate, rateError);
    }
  }

  /** The sum, which is real and not negative. */
  Bracket at(double u) {
    Bracket scaled = scaledAt(u);
    double fall = Math.exp(-terms.get(0).rate.getReal() * u);
    return Bracket.within(scaled.value() * fall, scaled.error() * fall + Double.MIN_NORMAL);
  }

  /** The sum over the first term's exponential, which does not underflow. */
  Bracket scaledAt(double u) {
    double slowest = terms.get(0).rate.getReal();
    double sum = 0;
    double error = 0;
    for (Term term : terms) {
      double x = term.weight.getReal();
      double y = term.weight.getImaginary();
      double size = Math.abs(x) + Math.abs(y);
      double lag = (term.rate.getReal() - slowest) * u;
      if (lag > FADED) {
        error += (size + term.weightError) * 1e-21;
      } else {
        double fall = Math.exp(-lag);
        double turn = term.rate.getImaginary() * u;
        sum += fall * (turn == 0 ? x : x * Math.cos(turn) + y * Math.sin(turn));
        error += fall * (term.weightError + size * Math.min(term.rateError * u, 1e6));
      }
    }
    return Bracket.within(sum, error);
  }
}
