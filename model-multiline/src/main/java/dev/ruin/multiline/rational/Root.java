package dev.ruin.multiline.rational;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.law.Law;
import org.hipparchus.complex.Complex;

/**
 * g near one of its roots, continued past the claims' poles.
 *
 * @param residual g(r)
 * @param slope g′(r)
 * @param noise what rounding and quadrature may have added to the residual
 */
record Root(Complex r, Complex residual, Complex slope, double noise) {
  private static final double ROUNDING = 2e-15;
  private static final double QUADRATURE = 1e-13;
  private static final double QUADRATURE_SECONDS = 1e-4;

  static Root at(Book book, Complex r) {
    double variance = book.volatility() * book.volatility();
    double income = book.steadyIncome();
    Complex value = r.multiply(variance / 2).subtract(income).multiply(r);
    Complex slope = r.multiply(variance).subtract(income);
    double noise = ROUNDING * r.norm() * (variance * r.norm() + Math.abs(income));
    for (Line line : book.lines()) {
      Complex claim = Complex.ONE;
      Complex claimSlope = Complex.ZERO;
      if (line.hasClaims()) {
        double p = line.claimProbability();
        claim = line.claim().mgf(r).multiply(p).add(1 - p);
        claimSlope = line.claim().mgfDerivative(r, 1).multiply(p);
      }
      Complex premium = Complex.ONE;
      Complex premiumSlope = Complex.ZERO;
      double premiumNoise = 0;
      if (line.hasPremiums()) {
        premium = line.premium().mgf(r.negate());
        premiumSlope = line.premium().mgfDerivative(r.negate(), 1).negate();
        premiumNoise = hasClosedForm(line.premium()) ? 0 : QUADRATURE;
      }
      Complex both = premium.multiply(claim);
      double rate = line.policyRate();
      value = value.add(both.subtract(1).multiply(rate));
      slope =
          slope.add(premiumSlope.multiply(claim).add(premium.multiply(claimSlope)).multiply(rate));
      noise += rate * (ROUNDING * (1 + both.norm()) + premiumNoise * claim.norm());
    }
    return new Root(r, value, slope, noise);
  }

  /** The nominal time of {@link #at}. */
  static double seconds(Book book) {
    double seconds = 0;
    for (Line line : book.lines()) {
      Law premium = line.premium();
      seconds += hasClosedForm(premium) ? 3e-7 + 1e-7 * premium.atoms().size() : QUADRATURE_SECONDS;
      // Gamma laws have a closed form; others cost an elimination, as their tail functions show.
      double phases = line.claim().phaseType().map(form -> form.phases()).orElse(0);
      seconds += line.claim().nanosPerValue() > 400 ? 2e-8 * phases * phases * phases : 3e-7;
    }
    return seconds;
  }

  /** Discrete, uniform, gamma and phase-type laws have one. */
  private static boolean hasClosedForm(Law law) {
    boolean exponentialTail = law.mgfEdge() > 0 && Double.isFinite(law.mgfEdge());
    return law.atomMass() == 1
        || (law.atomMass() == 0 && (exponentialTail || Double.isFinite(law.greatest())));
  }

  /** How far the true root may be, to first order. */
  double error() {
    return 2 * (residual.norm() + noise) / slope.norm() + 4e-16 * r.norm();
  }
}
