package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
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
        add(
            line,
            claim(line, capped, capped.cutMean(i)),
            Amount.of(line.premium(), fft, step, -tilt));
      }
    }
    pairs = new double[2 * size];
  }

  /** The rate of policies that can move the surplus. */
  static double eventRate(Book book) {
    return book.lines().stream().mapToDouble(Walk::eventRate).sum();
  }

  static double eventRate(Line line) {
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
    Complex rho = total.reciprocal().multiply(rate);
    Complex ladders = factoriser.maximumTail(pairs, rho, q.divide(total));
    // The second difference has its own weight at zero, which is no part of the walk's.
    Complex own = rho.multiply(excess).multiply(0.5).add(1).sqrt();
    return new Maximum(pairs, rise, ladders.negate().exp().divide(own));
  }

  /** Re(1 − 1/z), from 1 − z = x + iy and 1/|z|². */
  private static double backGapReal(double x, double y, double shrink) {
    return (x * x + y * y - x) * shrink;
  }

  /** With Φ = E z^(−premium) and b = p(1 − E z^claim), a policy gives 1 − Φ + Φb. */
  private void add(Line line, Amount claim, Amount premium) {
    double share = eventRate(line) / rate;
    double p = line.hasPremiums() ? line.claimProbability() : 1;
    addedVariance += share * (premium.addedVariance() + p * claim.addedVariance());
    double shrink = Math.exp(-2 * tilt * step);
    for (int j = 0; j <= size() / 2; j++) {
      double x = factoriser.gapReal(j);
      double y = factoriser.gapImaginary(j);
      double backX = backGapReal(x, y, shrink);
      double backY = -y * shrink;
      double real = premium.real(j);
      double imaginary = -premium.imaginary(j);
      double lossX = premium.ofMasses() ? 1 - real : backX * real - backY * imaginary;
      double lossY = premium.ofMasses() ? -imaginary : backY * real + backX * imaginary;
      double keptX = premium.ofMasses() ? real : 1 - lossX;
      double bx = p * (x * claim.real(j) - y * claim.imaginary(j));
      double by = p * (y * claim.real(j) + x * claim.imaginary(j));
      policy[2 * j] += share * (lossX + keptX * bx + lossY * by);
      policy[2 * j + 1] += share * (lossY + keptX * by - lossY * bx);
    }
  }

  private Amount claim(Line line, CappedBook capped, double cutMean) {
    if (!line.hasClaims()) {
      return Amount.ZERO;
    }
    return cutMean == 0 || capped.shelfWidth == 0
        ? Amount.of(line.claim(), fft, step, tilt)
        : Amount.withShelf(line.claim(), capped, cutMean, fft, step, tilt);
  }
}
