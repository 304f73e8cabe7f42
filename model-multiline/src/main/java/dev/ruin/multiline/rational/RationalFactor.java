package dev.ruin.multiline.rational;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.rational.ExponentialSum.Term;
import dev.ruin.numerics.Bracket;
import dev.ruin.spi.RuinProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/**
 * With phase-type claims the greatest loss M has the transform E e^(sM) = Π(1 − s/β_j) / Π(1 −
 * s/r_k), whatever the premiums are (Lewis and Mordecki 2008). The β_j are the poles of g and the
 * r_k its roots in the right half-plane, so ψ(u) = Σ A_k e^(−r_k u).
 *
 * <p>Roots that nearly coincide make the terms cancel. The brackets then show it, and the caller
 * turns to a lattice.
 */
public final class RationalFactor {
  public static final String METHOD = "rational-wiener-hopf";

  /** The roots are found while work is priced, so the search must be short. */
  private static final double MOST_SECONDS = 0.2;

  private final Book book;
  private final List<Complex> poles;
  private final List<Root> roots;
  private final double[] rootErrors;
  private final double poleError;
  private final ExponentialSum ruin;

  private RationalFactor(Book book, Bracket coefficient, Poles all, RootSearch.Found found) {
    this.book = book;
    poles = found.poles();
    poleError = all.error() + RootSearch.CANCELLING * (all.values().size() - poles.size());
    double r = coefficient.value();
    roots = new ArrayList<>();
    roots.add(new Root(new Complex(r), Complex.ZERO, new Complex(book.cumulant().slope(r)), 0));
    roots.addAll(found.roots());
    rootErrors = roots.stream().mapToDouble(Root::error).toArray();
    rootErrors[0] += coefficient.error();
    ruin = new ExponentialSum(IntStream.range(0, roots.size()).mapToObj(this::term).toList());
  }

  /** Whether every claim is of phase type. */
  public static boolean suits(Book book) {
    return book.claimLines().stream().allMatch(line -> line.claim().phaseType().isPresent());
  }

  /** Empty if the book does not suit, has no R, or its roots are not found quickly. */
  public static Optional<RationalFactor> of(Book book) {
    if (!suits(book)) {
      return Optional.empty();
    }
    var coefficient = book.cumulant().adjustmentCoefficient().filter(root -> !root.atEdge());
    if (coefficient.isEmpty()) {
      return Optional.empty();
    }
    Bracket r = coefficient.get().coefficient();
    try {
      Poles poles = Poles.of(book);
      int count = poles.values().size();
      if (RootSearch.EXPECTED_ROUNDS * count * (Root.seconds(book) + 4e-8 * count) > MOST_SECONDS) {
        return Optional.empty();
      }
      return new RootSearch(book, poles.values(), r.value())
          .run()
          .map(found -> new RationalFactor(book, r, poles, found))
          .filter(RationalFactor::isFinite);
    } catch (ArithmeticException | MathRuntimeException notFound) {
      // A premium's transform oscillates too fast to integrate, or eigenvalues did not converge.
      return Optional.empty();
    }
  }

  public Bracket ruinProbability(double capital) {
    return ruin.at(capital).clamped(0, 1);
  }

  public List<RuinProfile> profiles(double[] capitals) {
    List<Term> byClaim = new ArrayList<>();
    List<Term> byCreeping = new ArrayList<>();
    List<Term> deficit = new ArrayList<>();
    List<Term> time = new ArrayList<>();
    List<Term> timePerCapital = new ArrayList<>();
    double slack = IntStream.range(0, roots.size()).mapToDouble(this::relativeError).sum();
    Complex creeping = book.canCreep() ? densityAtZero().reciprocal() : Complex.ZERO;
    Complex mean = meanMaximum();
    double meanScale = roots.stream().mapToDouble(root -> 1 / root.r().norm()).sum();
    for (int k = 0; k < roots.size(); k++) {
      Term term = ruin.terms().get(k);
      Complex r = roots.get(k).r();
      // Creeping is the density of M at u over that at 0.
      Complex share = r.multiply(creeping);
      byCreeping.add(term.times(share, 2 * slack * share.norm()));
      byClaim.add(term.times(Complex.ONE.subtract(share), 2 * slack * share.norm()));
      // E[deficit; ruin] = E(M − u)⁺ − ψ(u) E M
      deficit.add(term.times(r.reciprocal().subtract(mean), 2 * slack * meanScale));
      // E[time; ruin] is −∂/∂q of the sum over the roots of g(r) = q, which move by 1/g′(r).
      timePerCapital.add(term.times(speed(k), 4 * slack * speed(k).norm()));
      time.add(timeTerm(k, slack));
    }
    List<RuinProfile> profiles = new ArrayList<>();
    Bracket zero = Bracket.exactly(0);
    for (double u : capitals) {
      if (u == 0 && book.canCreep()) {
        profiles.add(new RuinProfile(zero, Bracket.exactly(1), zero, zero, Bracket.exactly(1)));
        continue;
      }
      Bracket scaled = ruin.scaledAt(u);
      Bracket fixed = new ExponentialSum(time).scaledAt(u);
      Bracket growing = new ExponentialSum(timePerCapital).scaledAt(u);
      Bracket total =
          Bracket.within(fixed.value() + u * growing.value(), fixed.error() + u * growing.error());
      profiles.add(
          new RuinProfile(
              poles.isEmpty() ? zero : new ExponentialSum(byClaim).at(u).clamped(0, 1),
              book.canCreep() ? new ExponentialSum(byCreeping).at(u).clamped(0, 1) : zero,
              ratio(total, scaled),
              poles.isEmpty() ? zero : ratio(new ExponentialSum(deficit).scaledAt(u), scaled),
              // Theorem 2: E[e^(R·deficit) | ruin] = e^(−Ru)/ψ(u).
              ratio(Bracket.exactly(1), scaled)));
    }
    return profiles;
  }

  private static @Nullable Bracket ratio(Bracket top, Bracket bottom) {
    if (!(bottom.lower() > 0)) {
      return null;
    }
    Bracket positive = top.clamped(0, Double.MAX_VALUE);
    return new Bracket(
        positive.value() / bottom.value(),
        positive.lower() / bottom.upper(),
        positive.upper() / bottom.lower());
  }

  /** A_k = Π_j (1 − r_k/β_j) / Π_(j≠k) (1 − r_k/r_j), in an order that does not overflow. */
  private Term term(int k) {
    Complex r = roots.get(k).r();
    Complex weight = Complex.ONE;
    for (int j = 0; j < roots.size(); j++) {
      if (j < poles.size()) {
        weight = weight.multiply(poles.get(j).subtract(r).divide(poles.get(j)));
      }
      if (j != k) {
        weight = weight.multiply(roots.get(j).r().divide(roots.get(j).r().subtract(r)));
      }
    }
    return new Term(weight, 2 * weight.norm() * sensitivity(k), r, rootErrors[k]);
  }

  /** The relative error of A_k. */
  private double sensitivity(int k) {
    Complex r = roots.get(k).r();
    double sum = 1e-15 * roots.size();
    for (Complex pole : poles) {
      sum += (rootErrors[k] + poleError * r.norm()) / pole.subtract(r).norm();
    }
    for (int j = 0; j < roots.size(); j++) {
      Complex other = roots.get(j).r();
      double moved = rootErrors[k] + rootErrors[j] * r.norm() / other.norm();
      sum += j == k ? 0 : moved / other.subtract(r).norm();
    }
    return sum;
  }

  /** −∂A_k/∂q. */
  private Term timeTerm(int k, double slack) {
    Complex r = roots.get(k).r();
    List<Complex> parts = new ArrayList<>();
    poles.forEach(pole -> parts.add(speed(k).divide(pole.subtract(r))));
    for (int j = 0; j < roots.size(); j++) {
      Complex other = roots.get(j).r();
      if (j != k) {
        parts.add(speed(j).multiply(r).divide(other).subtract(speed(k)).divide(other.subtract(r)));
      }
    }
    double size = parts.stream().mapToDouble(Complex::norm).sum();
    Complex sum = parts.stream().reduce(Complex.ZERO, Complex::add);
    return ruin.terms().get(k).times(sum, 4 * (slack + sensitivity(k)) * size);
  }

  private Complex speed(int k) {
    return roots.get(k).slope().reciprocal();
  }

  private double relativeError(int k) {
    return rootErrors[k] / roots.get(k).r().norm() + poleError;
  }

  /** Π r_k / Π β_j, when there is one root more than poles. */
  private Complex densityAtZero() {
    Complex product = roots.get(0).r();
    for (int j = 0; j < poles.size(); j++) {
      product = product.multiply(roots.get(j + 1).r().divide(poles.get(j)));
    }
    return product;
  }

  private Complex meanMaximum() {
    return roots.stream()
        .map(root -> root.r().reciprocal())
        .reduce(Complex.ZERO, Complex::add)
        .subtract(poles.stream().map(Complex::reciprocal).reduce(Complex.ZERO, Complex::add));
  }

  private boolean isFinite() {
    return ruin.terms().stream().allMatch(term -> Double.isFinite(term.weightError()));
  }
}
