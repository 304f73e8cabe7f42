package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Cumulant;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.root.Roots;
import java.util.HashMap;
import java.util.Map;

/**
 * The exponential tilts of a book whose claims count only up to a cap, with κ the cumulant of that
 * loss. Values are remembered, and the search for θ visits the same points for every capital and
 * horizon, so that a large grid costs few integrals.
 */
final class Tilts {
  /** Below this a probability is not a double. */
  static final double LOG_UNDERFLOW = -745;

  /** How far above its least the logarithm of a bound may be left. */
  private static final double SLACK = 0.05;

  private static final int MOST_STEPS = 200;

  private final double cap;
  private final Cumulant cumulant;
  private final double unit;
  private final double root;
  private final Map<Double, Double> values = new HashMap<>();
  private final Map<Double, Double> slopes = new HashMap<>();

  /** The cap may be +∞ if no claim has a heavy tail; {@code unit} is a usual size of θ. */
  Tilts(Book book, double cap, double unit) {
    Cancellation.check();
    this.cap = cap;
    Book capped = capped(book, cap);
    cumulant = capped.cumulant();
    this.unit = Math.min(unit, cumulant.edge() / 2);
    root =
        capped.hasNetProfit()
            ? Roots.positive(r -> cumulant.value(r) / r, this.unit, cap < 1e300 ? 1e-6 : 1e-13)
                .map(found -> found.lower())
                .orElse(Double.POSITIVE_INFINITY)
            : 0;
  }

  /** Whether κ(θ) is accurate. Far below 0 its terms cancel, and an error in it would be a bias. */
  static boolean keepsDigits(Book book, double theta) {
    return theta >= 0
        || book.lines().stream()
            .allMatch(line -> !line.hasPremiums() || line.premium().mgf(-theta) < 100);
  }

  /** The book with each claim cut off at a cap. */
  static Book capped(Book book, double cap) {
    return new Book(
        book.lines().stream().map(line -> capped(line, cap)).toList(),
        book.volatility(),
        book.premiumRate());
  }

  private static Line capped(Line line, double cap) {
    return !line.hasClaims() || cap >= line.claim().greatest()
        ? line
        : new Line(
            line.name(),
            line.policyRate(),
            line.claimProbability(),
            line.claim().layer(0, cap),
            line.premium(),
            line.reinsurancePrice());
  }

  double cap() {
    return cap;
  }

  /** The greatest θ with κ(θ) ≤ 0; +∞ if the capped loss cannot rise. */
  double root() {
    return root;
  }

  double kappa(double theta) {
    return theta == 0 ? 0 : values.computeIfAbsent(theta, cumulant::value);
  }

  /** The mean loss in a unit of time under the tilt. */
  double slope(double theta) {
    return slopes.computeIfAbsent(theta, cumulant::slope);
  }

  /** The variance of the loss in a unit of time under the tilt. */
  double curvature(double theta) {
    return cumulant.curvature(theta);
  }

  /** The θ that makes {@link #logBound} least: the root, or above it where κ′(θ) = u/T. */
  double best(double capital, double horizon) {
    if (horizon == Double.POSITIVE_INFINITY || root == Double.POSITIVE_INFINITY) {
      return root;
    }
    double low = root;
    double high = Double.POSITIVE_INFINITY;
    double step = root > 0 ? root : unit;
    for (int i = 0; i < MOST_STEPS; i++, step *= 2) {
      double shortfall = capital - slope(low) * horizon;
      if (!(shortfall * (high - low) > SLACK)
          || logBound(low, capital, horizon) < 2 * LOG_UNDERFLOW) {
        break;
      }
      double next = high < Double.POSITIVE_INFINITY ? low / 2 + high / 2 : low + step;
      if (next < cumulant.edge() && slope(next) * horizon < capital) {
        low = next;
      } else {
        high = next;
      }
    }
    return low;
  }

  /** ln of the largest weight e^(−θS + κt) that ruin of the capped loss can have. */
  double logBound(double theta, double capital, double horizon) {
    if (theta == Double.POSITIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    return -theta * capital + (theta > root ? Math.max(kappa(theta), 0) * horizon : 0);
  }
}
