package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Cumulant;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.law.Law;
import java.util.ArrayList;
import java.util.List;

/**
 * A book whose claims are capped so far above a capital that its ψ there hardly changes. Every law
 * can then be tilted, however heavy its tail.
 *
 * <p>Within a horizon a capped claim still ruins, unless the surplus has first gained the distance
 * to the cap. Without one, what a claim has above the cap matters through its mean alone. That mean
 * is kept as a shelf: P(claim > x) is constant from the cap to the cap plus the distance.
 */
final class CappedBook {
  private static final double GROWTH = 1.5;
  private static final int MOST_GROWTHS = 40;

  final Book original;
  final Book book;
  final double cap;

  /** The width of the shelves; 0 within a horizon. */
  final double shelfWidth;

  /** What capping can change ψ by: an amount within a horizon, a share of ψ without one. */
  final double error;

  private final Cumulant cumulant;
  private final double[] cutMeans;

  private CappedBook(Book original, double cap, double shelfWidth, double error) {
    this.original = original;
    this.cap = cap;
    this.shelfWidth = shelfWidth;
    this.error = error;
    cutMeans = new double[original.lines().size()];
    List<Line> lines = new ArrayList<>();
    for (Line line : original.lines()) {
      boolean cut = line.hasClaims() && needsCap(line.claim(), cap);
      cutMeans[lines.size()] = cut ? line.claim().stopLoss(cap) : 0;
      lines.add(cut ? line.withClaim(line.claim().layer(0, cap)) : line);
    }
    book = new Book(lines, original.volatility(), original.premiumRate());
    cumulant = book.cumulant();
  }

  static CappedBook uncapped(Book book) {
    return new CappedBook(book, Double.POSITIVE_INFINITY, 0, 0);
  }

  /** Caps as low as changes ψ by about the given share, at this capital and below. */
  static CappedBook of(Book book, Mesh mesh, double capital, double horizon, double share) {
    if (book.claimLines().isEmpty()) {
      return uncapped(book);
    }
    boolean finite = Double.isFinite(horizon);
    double distance = Math.max(capital / 100, typicalClaim(book));
    double allowed = finite ? share * oneClaimRuin(book, capital, horizon) : share;
    for (int growths = 0; ; growths++, distance *= GROWTH) {
      double cap = capital + distance;
      double error =
          finite
              ? Math.min(1, horizon * claimsAbove(book, cap)) * Gain.above(book, distance, horizon)
              : shelfError(book, capital, distance);
      if (error <= allowed || growths == MOST_GROWTHS) {
        return new CappedBook(book, onSpan(mesh, cap), finite ? 0 : onSpan(mesh, distance), error);
      }
    }
  }

  /** The median of a claim above zero, averaged over the claims of all lines. */
  static double typicalClaim(Book book) {
    double sum = 0;
    for (Line line : book.claimLines()) {
      double positive = line.claim().survival(0);
      sum += line.claimRate() * positive * line.claim().inverseSurvival(positive / 2);
    }
    return Math.max(sum / claimsAbove(book, 0), Double.MIN_NORMAL);
  }

  /** E (claim − cap)⁺ of the line with that index, if its claims were capped. */
  double cutMean(int line) {
    return cutMeans[line];
  }

  /** The expected claims in a unit of time that the cap takes away. */
  double cutClaims() {
    double sum = 0;
    for (int i = 0; i < cutMeans.length; i++) {
      sum += original.lines().get(i).claimRate() * cutMeans[i];
    }
    return sum;
  }

  /** The variance in a unit of time that the shelves lack of the claims they stand for. */
  double cutVariance() {
    double sum = 0;
    for (int i = 0; i < cutMeans.length; i++) {
      Line line = original.lines().get(i);
      if (cutMeans[i] > 0) {
        sum += line.claimRate() * (line.claim().secondStopLoss(cap) - cutMeans[i] * shelfWidth);
      }
    }
    return sum;
  }

  /** g(r), with the shelves. */
  double cumulant(double r) {
    double sum = cumulant.value(r);
    for (int i = 0; shelfWidth > 0 && i < cutMeans.length; i++) {
      Line line = book.lines().get(i);
      if (cutMeans[i] > 0) {
        double height = line.claimRate() * line.premium().mgf(-r) * cutMeans[i] / shelfWidth;
        sum += Math.exp(Math.log(height) + r * cap) * Math.expm1(r * shelfWidth);
      }
    }
    return sum;
  }

  /** A tail that already falls at about its final exponential rate gains nothing from a cap. */
  private static boolean needsCap(Law claim, double cap) {
    return claim.greatest() > cap
        && (claim.mgfEdge() == 0 || claim.survival(cap) > Math.exp(-claim.mgfEdge() * cap / 4));
  }

  private static double onSpan(Mesh mesh, double amount) {
    return mesh.discrete() ? Math.ceil(amount / mesh.span()) * mesh.span() : amount;
  }

  private static double claimsAbove(Book book, double amount) {
    return book.claimLines().stream()
        .mapToDouble(line -> line.claimRate() * line.claim().survival(amount))
        .sum();
  }

  /** Roughly the chance of ruin by one claim, which ψ is not far below. */
  private static double oneClaimRuin(Book book, double capital, double horizon) {
    double best = 0;
    double time = horizon;
    for (int i = 0; i < 12; i++, time /= 4) {
      double surplus = capital + Gain.typical(book, time);
      best = Math.max(best, Math.min(1, time * claimsAbove(book, surplus)) / 4);
    }
    return best;
  }

  /**
   * A shelf is exact if the surplus is as likely to set a record at any height beyond the distance.
   * Premiums that long upset this, and so does the grain of equal premiums until claims blur it.
   */
  private static double shelfError(Book book, double capital, double distance) {
    double far = 0;
    double near = 0;
    for (Line line : book.claimLines()) {
      double cap = capital + distance;
      far += needsCap(line.claim(), cap) ? line.claimRate() * line.claim().stopLoss(cap) : 0;
      near += line.claimRate() * line.claim().stopLoss(capital);
    }
    if (far == 0 || !book.hasPremiums()) {
      return 0;
    }
    double premiums = book.expectedPremiums();
    double blur = Math.exp(-distance * claimsAbove(book, 0) / premiums);
    double uneven = 0;
    for (Line line : book.lines()) {
      if (line.hasPremiums()) {
        Law law = line.premium();
        double grain = law.limitedMean(distance) * Math.min(law.mean() / distance, 1);
        uneven += line.policyRate() * (law.stopLoss(distance) + blur * grain);
      }
    }
    return 4 * far / near * (Double.isFinite(premiums) ? uneven / premiums : 1);
  }
}
