package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;

/**
 * Where the transforms in time and in capital are taken, so that both keep their relative accuracy
 * near a saddle. Both are Fourier series, and each is damped until its aliasing is negligible.
 *
 * @param margin the logarithm of how far below the saddle's bound errors must stay
 * @param discount the real part of q in E e^(−q·time of ruin); 0 without a horizon
 * @param root the larger root of g(r) = discount: the rate at which that expectation falls with u
 * @param damping the logarithm of how much the capital's series is damped over the length
 * @param length the least period of the capital's series
 */
record Contour(
    Saddle saddle, double margin, double discount, double root, double damping, double length) {
  /** Undoing the damping may enlarge rounding errors by e to this power. */
  private static final double UNDAMPING = 7;

  /**
   * @param weightRate the rate of a factor e^(rate·x) under which the tail must still be summable
   * @param guess any positive rate; a close one saves time
   */
  static Contour of(Saddle saddle, double margin, double weightRate, double guess) {
    boolean finite = Double.isFinite(saddle.horizon());
    double discount = finite ? saddle.growth() + margin / (2 * saddle.horizon()) : 0;
    double root = finite ? saddle.root(discount, guess) : saddle.rate();
    double capital = saddle.capital();
    double damping = finite ? 1.5 * margin : margin;
    double length =
        Math.max(
            capital * Math.max(damping / UNDAMPING, 2.5),
            2 * capital + 2 * damping / Math.max(root - weightRate, 1e-9 * root));
    length = Math.max(length, 4 * premiumWithClaim(saddle.capped().book, root));
    return new Contour(saddle, margin, discount, root, damping, length);
  }

  /**
   * Under the tilt, the largest usual premium that a claim must get past. Both lie on the lattice.
   */
  private static double premiumWithClaim(Book book, double root) {
    return book.claimLines().stream()
        .filter(Line::hasPremiums)
        .mapToDouble(
            line -> -Math.log(Math.max(line.premium().mgf(-root), Double.MIN_NORMAL)) / root)
        .max()
        .orElse(0);
  }

  /** θ: amounts are weighted by e^(θx) in a series of the given period. */
  double tilt(double period) {
    return root - damping / period;
  }

  /** What the aliasing of both series, and the cap on claims, can add to a ψ of about that size. */
  double bias(double capital, double time, double size) {
    double inCapital = 2 * Math.exp(-damping - root * capital + logUndiscounting(time));
    if (discount == 0) {
      return inCapital + saddle.capped().error * size;
    }
    double later =
        Math.min(saddle.logBound(capital, time), -2 * saddle.growth() * saddle.horizon());
    return inCapital + 2 * Math.exp(later - margin) + saddle.capped().error;
  }

  double logUndiscounting(double time) {
    return discount == 0 ? 0 : discount * time;
  }
}
