package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.law.Law;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/**
 * Features of ψ that are too fine for a lattice or a series to show. Refinement would seem to
 * converge without them, so their size is estimated from the laws and added to the error.
 */
final class Blindness {
  /** Within so many cells of zero, ψ is read from cells that lie mostly above the capital. */
  private static final int EDGE_CELLS = 4;

  private final Book book;
  private final double step;
  private final double timeRate;
  private final double rise;
  private final double smallClaims;
  private final double ripple;
  private final double distrust;
  private double grain;
  private double atomShare;
  private double largestAtom;

  Blindness(Question question, Walk walk, Series series) {
    book = question.book();
    step = walk.step;
    timeRate = 1 / series.horizon();
    rise = Swing.meanRise(book, Walk.eventRate(book) + timeRate);
    smallClaims = smallClaims();
    measureAtoms(question.mesh());
    distrust = distrust(question.mesh());
    boolean drifts = series.isFinite() && book.steadyIncome() != 0;
    ripple = drifts && atomShare > 0 ? ripple(walk, series) : 0;
  }

  /**
   * The share of 1 − ψ that diffusion, or claims far below the step, may take in the first cell.
   */
  double layer(double capital) {
    if (capital >= EDGE_CELLS * step) {
      return 0;
    }
    double creeping = rise > 0 && rise < step ? Math.exp(-capital / rise) : 0;
    return creeping + smallClaims;
  }

  /** The width of the stairs that ψ may have unseen, where nothing but atoms moves the surplus. */
  double grain(double capital) {
    return grain == 0 ? 0 : grain * Math.pow(atomShare, 1 + capital / largestAtom);
  }

  /** Times the density of the time of ruin, the size of a ripple above the series' frequencies. */
  double ripple() {
    return ripple;
  }

  /**
   * The share of Richardson's correction that may be wrong. An amount s below the step h has an
   * error like (h − s)(h − 2s), which extrapolates to a multiple of s² and not to zero.
   */
  double distrust() {
    return distrust;
  }

  private double distrust(Mesh mesh) {
    double events = Walk.eventRate(book);
    double fall = Swing.meanFall(book, events + timeRate);
    double turnover = events * (rise + fall);
    double unresolved = events * (rise * belowStep(2 * rise) + fall * belowStep(2 * fall));
    for (Line line : book.lines()) {
      for (int part = 0; part < 2; part++) {
        Law law = part == 0 ? line.claim() : line.premium();
        double rate = part == 0 ? line.claimRate() : line.policyRate();
        if (rate * law.survival(0) > 0) {
          double median = law.inverseSurvival(law.survival(0) / 2);
          double flow = rate * law.limitedMean(4 * median);
          turnover += flow;
          unresolved += flow * Math.max(belowStep(median), law.atomMass() * belowStep(mesh.span()));
        }
      }
    }
    return unresolved == 0 ? 0 : Math.min(2, 4 * unresolved / turnover);
  }

  private double belowStep(double amount) {
    double ratio = amount / step;
    return ratio < 2 ? Math.min(1, ratio * ratio) : 0;
  }

  /** A density that is smooth at zero has a sixteenth of E[X; X ≤ h] below h/4. */
  private double smallClaims() {
    double small = 0;
    double turnover = Math.abs(book.steadyIncome());
    for (Line line : book.lines()) {
      if (line.hasClaims()) {
        Law claim = line.claim();
        double excess = Math.max(meanBelow(claim, step / 4) - meanBelow(claim, step) / 8, 0);
        small += line.claimRate() * excess * line.premium().cdf(step);
        turnover += line.claimRate() * claim.limitedMean(step);
      }
      turnover += line.policyRate() * line.premium().limitedMean(step);
    }
    return small == 0 ? 0 : 2 * small / turnover;
  }

  private static double meanBelow(Law law, double limit) {
    return law.limitedMean(limit) - limit * law.survival(limit);
  }

  private void measureAtoms(Mesh mesh) {
    double claims = 0;
    double atoms = 0;
    double heaviest = 0;
    for (Line line : book.claimLines()) {
      claims += line.claimRate() * line.claim().survival(0);
      double own = line.claimRate() * line.premium().atomMass();
      if (own * Mesh.atomsAboveZero(line.claim()) > 0) {
        double[] positions = line.claim().atoms().positions();
        atoms += own * Mesh.atomsAboveZero(line.claim());
        heaviest =
            Math.max(heaviest, own * Arrays.stream(line.claim().atoms().masses()).max().orElse(0));
        largestAtom = Math.max(largestAtom, positions[positions.length - 1]);
      }
    }
    atomShare = atoms == 0 ? 0 : Math.min(atoms / claims, 1);
    boolean stairs = atoms > 0 && book.volatility() == 0 && book.steadyIncome() <= 0;
    if (stairs && !mesh.resolves(step)) {
      grain = Math.max(Math.min(mesh.span(), step), step * heaviest / claims);
    }
  }

  /**
   * Where |E e^(iω·loss)| at the horizon revives after falling, the loss is nearly periodic, and a
   * drift carries that period past zero. With an outflow ψ then has stairs in time; with an income
   * only its slope has.
   */
  private double ripple(Walk walk, Series series) {
    double variance = book.volatility() * book.volatility();
    double income = book.steadyIncome();
    double origin = walk.jumpCumulant(0).getReal();
    double steepness = walk.tilt + 1 / CappedBook.typicalClaim(book);
    double lowest = 1;
    double largest = 0;
    for (int j = 1; j <= walk.size() / 2; j++) {
      double omega = 2 * Math.PI * j / (walk.size() * step);
      Complex jumps = walk.jumpCumulant(j);
      double left = series.horizon() * (jumps.getReal() - origin - variance * omega * omega / 2);
      double size = left < -40 ? 0 : Math.exp(left);
      lowest = Math.min(lowest, size);
      double frequency = Math.abs(income * omega + jumps.getImaginary());
      if (frequency > series.reach()) {
        double depth = income < 0 ? 2 : Math.min(1, 2 * Math.PI * steepness / omega);
        largest = Math.max(largest, (size - lowest) * depth / frequency);
      }
    }
    return largest;
  }
}
