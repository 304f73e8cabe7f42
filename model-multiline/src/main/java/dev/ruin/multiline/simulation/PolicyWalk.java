package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.random.AliasTable;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import java.util.List;

/**
 * The loss as a random walk with one step for each policy. Between two policies the drift and the
 * diffusion make one exponential swing up and an independent one down, so the greatest loss is a
 * swing up plus the greatest sum of steps (claim + swing up) − (premium + swing down). Immutable.
 */
final class PolicyWalk {
  /** The deepest level of refinement; it is reached with a probability below 1e-12. */
  static final int LEVELS = 40;

  final Dynamics dynamics;
  final double meanUp;
  final double meanDown;

  /** The mean fall in one step. */
  final double gain;

  /** The lines with claims, and for each the draws of its integrated tail and of its premium. */
  final Line[] lines;

  final Sampler[] depths;
  final Sampler[] premiums;
  final AliasTable byExpectedClaims;

  /** For each level, a length that few downward steps exceed. */
  final double[] reach = new double[LEVELS + 1];

  /** The chance of one more level: below ½ for a finite cost, above 2^−α for a finite variance. */
  final double deeper;

  private final double claimShare;
  private final double firstDepth;

  PolicyWalk(Book book, LargeClaims claims) {
    dynamics = Dynamics.plain(book);
    double rate = dynamics.policyRate();
    claimShare = dynamics.claimRate / rate;
    double income = book.steadyIncome();
    double product = book.volatility() * book.volatility() / (2 * rate);
    double longer =
        (Math.abs(income) / rate + Math.hypot(income / rate, 2 * Math.sqrt(product))) / 2;
    double shorter = longer > 0 ? product / longer : 0;
    meanUp = income > 0 ? shorter : longer;
    meanDown = income > 0 ? longer : shorter;
    gain = claims.gain() / rate;
    deeper = Math.max(0.3, Math.pow(2, -(1 + claims.tailIndex()) / 2));
    List<Line> claiming = claims.lines();
    lines = claiming.toArray(Line[]::new);
    depths = claiming.stream().map(l -> Equilibrium.of(l.claim())).toArray(Sampler[]::new);
    premiums = claiming.stream().map(line -> line.premium().sampler()).toArray(Sampler[]::new);
    byExpectedClaims =
        new AliasTable(claiming.stream().mapToDouble(Line::expectedClaims).toArray());
    for (int level = 0; level <= LEVELS; level++) {
      double chance = 0.01 * Math.pow(8, -level);
      reach[level] =
          book.lines().stream()
                  .filter(Line::hasPremiums)
                  .mapToDouble(
                      line -> line.premium().inverseSurvival(chance * line.premium().survival(0)))
                  .max()
                  .orElse(0)
              - meanDown * Math.log(chance);
    }
    // Where claims dwarf premiums an age matters little, and shallow descents are enough.
    firstDepth = reach[0] * Math.max(0.1, Math.min(0.7, reach[0] / claims.scale() / 2));
  }

  /** The depth to which a level follows the walk. */
  double depth(int level) {
    return Math.scalb(firstDepth, level);
  }

  /** One descent of the walk from 0, and its record lows. It is for one thread. */
  final class Descent {
    private final RandomStream random;
    private double depth;
    private double record;
    private int steps;

    /** The claim and the premium of the policy that was drawn last. */
    double claim;

    double premium;

    Descent(RandomStream random) {
      this.random = random;
    }

    void start() {
      depth = 0;
      record = 0;
    }

    void drawPolicy() {
      if (random.uniform() < claimShare) {
        Dynamics.Source source = dynamics.pick(random);
        claim = source.claim(random);
        premium = source.premiums().next(random);
      } else {
        claim = 0;
        premium = dynamics.free.next(random);
      }
    }

    double up() {
      return meanUp > 0 ? meanUp * random.exponential() : 0;
    }

    double down() {
      return meanDown > 0 ? meanDown * random.exponential() : 0;
    }

    /** How far a depth lies below the last record low before it. Depths are asked in order. */
    double age(double at) {
      while (depth <= at) {
        record = Math.max(record, depth);
        drawPolicy();
        depth += premium + down() - claim - up();
        if (++steps % (1 << 16) == 0) {
          Cancellation.check();
        }
      }
      return at - record;
    }
  }
}
