package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.lattice.Lattice;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.transform.Fft;
import dev.ruin.numerics.transform.WienerHopf;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/**
 * The loss, seen at its peaks between policies, as a random walk on a lattice. A step is a fall, a
 * policy's claim less its premium, and a rise; the greatest loss is a first rise plus the maximum
 * of the walk. Rise and fall are the {@link Swing}s of drift and diffusion.
 *
 * <p>A lattice that keeps each mean adds variance, which over 100,000 small premiums would swamp
 * the answer. A second difference takes it out again. It looks only towards higher surplus, so it
 * never reaches across zero.
 */
final class Walk {
  /** A tilted tail below e to this power is left out. */
  private static final double NEGLIGIBLE = -46;

  final double step;
  final double tilt;

  private final Book book;
  private final Fft fft;
  private final WienerHopf factoriser;
  private final double rate;

  /** 1 − E z^(claim − premium) of a policy, for the first half of the circle. */
  private final double[] policy;

  private final double[] pairs;
  private double addedVariance;

  /**
   * The greatest loss before a time of rate q, in pairs that the next call overwrites.
   *
   * @param walkTail P(maximum of the walk > k) e^(θkh)
   * @param atZero the probability that the walk never rises, if it has a density
   */
  record Maximum(double[] walkTail, Swing rise, Complex atZero) {}

  /** One law on the lattice: the transform of its tilted tail, and the variance that this adds. */
  private record Amount(double[] spectrum, double addedVariance) {}

  Walk(CappedBook capped, double step, int size, double tilt) {
    this.book = capped.book;
    this.step = step;
    this.tilt = tilt;
    fft = Fft.atLeast(size);
    factoriser = new WienerHopf(fft, tilt * step);
    rate = eventRate(book);
    policy = new double[size + 2];
    for (int i = 0; i < book.lines().size(); i++) {
      Line line = book.lines().get(i);
      if (eventRate(line) > 0) {
        add(line, claim(line, capped, capped.cutMean(i)), amount(line.premium(), -tilt));
      }
    }
    pairs = new double[2 * size];
  }

  /** The rate of policies that can move the surplus. */
  static double eventRate(Book book) {
    return book.lines().stream().mapToDouble(Walk::eventRate).sum();
  }

  private static double eventRate(Line line) {
    return line.hasPremiums() ? line.policyRate() : line.hasClaims() ? line.claimRate() : 0;
  }

  int size() {
    return fft.size();
  }

  /**
   * The jumps' part of g(θ − iω), where ω is j turns over the lattice and j at most half its size.
   */
  Complex jumpCumulant(int j) {
    return new Complex(-rate * policy[2 * j], -rate * policy[2 * j + 1]);
  }

  Maximum maximum(Complex q) {
    Complex total = q.add(rate);
    Swing rise = Swing.rise(book, total, step);
    if (rate == 0) {
      Arrays.fill(pairs, 0);
      return new Maximum(pairs, rise, Complex.ONE);
    }
    Swing fall = Swing.fall(book, total, step);
    Complex excess = rise.addedVariance().add(fall.addedVariance()).add(addedVariance);
    double vx = excess.getReal() / 2;
    double vy = excess.getImaginary() / 2;
    double shrink = Math.exp(-2 * tilt * step);
    int size = size();
    for (int j = 0; j < size; j++) {
      int mirror = Math.min(j, size - j);
      pairs[2 * j] = policy[2 * mirror];
      pairs[2 * j + 1] = mirror == j ? policy[2 * j + 1] : -policy[2 * mirror + 1];
      double x = factoriser.gapReal(j);
      double y = factoriser.gapImaginary(j);
      double backX = backGapReal(x, y, shrink);
      double backY = -y * shrink;
      rise.addTo(pairs, 2 * j, x, y);
      fall.addTo(pairs, 2 * j, backX, backY);
      double squareX = backX * backX - backY * backY;
      double squareY = 2 * backX * backY;
      pairs[2 * j] += vx * squareX - vy * squareY;
      pairs[2 * j + 1] += vx * squareY + vy * squareX;
    }
    Complex ladders =
        factoriser.maximumTail(pairs, total.reciprocal().multiply(rate), q.divide(total));
    return new Maximum(pairs, rise, ladders.negate().exp());
  }

  /** Re(1 − 1/z), from 1 − z = x + iy and 1/|z|². */
  private static double backGapReal(double x, double y, double shrink) {
    return (x * x + y * y - x) * shrink;
  }

  /** With a = 1 − E z^(−premium) and b = p(1 − E z^claim), a policy gives a + b − ab. */
  private void add(Line line, Amount claim, Amount premium) {
    double share = eventRate(line) / rate;
    double p = line.hasPremiums() ? line.claimProbability() : 1;
    addedVariance += share * (premium.addedVariance + p * claim.addedVariance);
    double shrink = Math.exp(-2 * tilt * step);
    for (int j = 0; j <= size() / 2; j++) {
      double x = factoriser.gapReal(j);
      double y = factoriser.gapImaginary(j);
      double backX = backGapReal(x, y, shrink);
      double backY = -y * shrink;
      double ax = backX * real(premium.spectrum, j) + backY * imaginary(premium.spectrum, j);
      double ay = backY * real(premium.spectrum, j) - backX * imaginary(premium.spectrum, j);
      double bx = p * (x * real(claim.spectrum, j) - y * imaginary(claim.spectrum, j));
      double by = p * (y * real(claim.spectrum, j) + x * imaginary(claim.spectrum, j));
      policy[2 * j] += share * (ax + bx - (ax * bx - ay * by));
      policy[2 * j + 1] += share * (ay + by - (ax * by + ay * bx));
    }
  }

  private static double real(double[] packed, int j) {
    return packed.length == 0 ? 0 : packed[2 * j == packed.length ? 1 : 2 * j];
  }

  private static double imaginary(double[] packed, int j) {
    return j == 0 || 2 * j >= packed.length ? 0 : packed[2 * j + 1];
  }

  private Amount claim(Line line, CappedBook capped, double cutMean) {
    if (!line.hasClaims()) {
      return new Amount(new double[0], 0);
    }
    if (cutMean == 0 || capped.shelfWidth == 0) {
      return amount(line.claim(), tilt);
    }
    double from = capped.cap / step;
    double to = from + capped.shelfWidth / step;
    double[] tail = tail(line.claim(), tilt);
    double added = addedVariance(line.claim(), tail);
    tail = Arrays.copyOf(tail, Math.max(tail.length, (int) Math.min(Math.ceil(to), size())));
    for (int k = (int) Math.min(from, size()); k < Math.min(to, tail.length); k++) {
      tail[k] += cutMean / capped.shelfWidth * (Math.min(k + 1, to) - Math.max(k, from));
    }
    return new Amount(fft.spectrum(Lattice.tilt(tail, tilt * step)), added);
  }

  private Amount amount(Law law, double exponent) {
    if (law.greatest() == 0) {
      return new Amount(new double[0], 0);
    }
    double[] tail = tail(law, exponent);
    return new Amount(fft.spectrum(Lattice.tilt(tail, exponent * step)), addedVariance(law, tail));
  }

  /** P(amount > k) on the lattice, as far as it matters when weighted by e^(exponent·x). */
  private double[] tail(Law law, double exponent) {
    double floor = Math.log(law.survival(0)) + NEGLIGIBLE;
    double end = Math.min(size() * step, law.greatest() + step);
    while (end > step
        && Math.log(law.survival(0.8 * end)) + Math.max(exponent, 0.8 * exponent) * end < floor) {
      end *= 0.8;
    }
    return Lattice.of(law, step, (int) Math.min(size(), Math.ceil(end / step))).survivals();
  }

  /** In steps squared. */
  private double addedVariance(Law law, double[] tail) {
    double end = tail.length * step;
    double square = (law.greatest() <= end ? law : law.layer(0, end)).secondMoment();
    double onLattice = 0;
    for (int k = tail.length - 1; k >= 0; k--) {
      onLattice += (2.0 * k + 1) * tail[k];
    }
    return Math.max(0, Math.min(0.25, onLattice - square / step / step));
  }
}
