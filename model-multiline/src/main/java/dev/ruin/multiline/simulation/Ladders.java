package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import dev.ruin.spi.simulation.RuinEstimator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides where a ladder estimator serves an infinite horizon best, and makes it. */
final class Ladders {
  /** Where ψ may be above this, ruin is common. */
  private static final double LOG_COMMON = Math.log(0.3);

  /** The relative variance that the ladder time alone brings. */
  private static final double LEAST_VARIANCE = 0.2;

  /** The guess at the two costs has been off by less than this factor. */
  private static final double DOUBTFUL = 1000;

  /** A pilot sees more of a mixture's variance, whose weights are bounded, than of a ladder's. */
  private static final double UNSEEN_VARIANCE = 3;

  private static final int MOST_TRIALS = 8;

  /** By the octave of the capital, whether conditioning won its trial. */
  private final Map<Integer, Boolean> tried = new HashMap<>();

  private final Book book;
  private final LargeClaims claims;
  private final Designs designs;
  private final double precision;
  private @Nullable PolicyWalk walk;
  private @Nullable Sampler jumps;

  Ladders(Book book, LargeClaims claims, Designs designs, double relativeError) {
    this.book = book;
    this.claims = claims;
    this.designs = designs;
    precision = Math.min(relativeError, 0.01);
  }

  /** Whether the record highs have a known law, which {@link #tilted} can use at any capital. */
  boolean canTilt() {
    return !book.hasPremiums() && claims.scale() > 0;
  }

  /**
   * Whether conditioning on the largest claim is both sound and the cheapest way.
   *
   * @param forward the estimator that follows paths instead
   */
  boolean shouldCondition(Planned planned, Supplier<RuinEstimator> forward, RandomStream pilot) {
    Design design = planned.design();
    if (!design.capped()
        || book.lines().stream().anyMatch(l -> l.hasPremiums() && l.premium().tailIndex() <= 3)) {
      return false;
    }
    double capital = planned.point().capital();
    boolean common = design.logSize() >= LOG_COMMON;
    double variance = common ? 1 : variance(capital, design.logSize());
    if (canTilt() || variance == Double.POSITIVE_INFINITY) {
      return variance < 2 * LEAST_VARIANCE;
    }
    if (claims.tailIndex() <= 2) {
      return true;
    }
    double speedUp =
        forwardCost(capital, design) / (PolicyLadderEstimator.nanos(walk(), claims) * variance);
    // Where many smaller claims bring most of ψ the guess is far too kind, and a tilt does well.
    boolean guess = speedUp > (design.logLarge() > design.logTilted() ? 2 : 30);
    int octave = Math.floorDiv(designs.index(designs.lifted(capital)), designs.octave());
    if (common
        || speedUp > DOUBTFUL
        || (tried.size() == MOST_TRIALS && !tried.containsKey(octave))) {
      return guess;
    }
    return tried.computeIfAbsent(
        octave,
        key ->
            wins(conditional(List.of(planned), pilot).get(0), forward.get(), pilot).orElse(guess));
  }

  /** Empty if paths are too slow for a trial. */
  private static Optional<Boolean> wins(
      RuinEstimator conditional, RuinEstimator forward, RandomStream pilot) {
    if (!Trial.affords(conditional) || !Trial.affords(forward)) {
      return Optional.empty();
    }
    Trial own = Trial.of(conditional, pilot);
    Trial other = Trial.of(forward, pilot);
    return Optional.of(!own.fallsShortOf(other) && UNSEEN_VARIANCE * own.cost() < other.cost());
  }

  /**
   * A guess at the conditional estimator's relative variance. It finds the ruin that one claim
   * brings; if many smaller ones bring a share that matters by paths too rare to be seen, it is +∞.
   */
  private double variance(double capital, double logSize) {
    double variance = LEAST_VARIANCE;
    int step = designs.octave() / 2;
    int top = Math.floorDiv(designs.index(designs.lifted(capital) / 2), step) * step;
    for (int cap = top; cap > top - 100 * step; cap -= step) {
      // The other jumps, none above the cap, come to within the cap of the capital.
      double distance = capital - designs.amount(cap);
      double logChance = distance > 0 ? -designs.tilts(cap).root() * distance : 0;
      double logValue = Math.min(designs.logLarge(cap, Double.POSITIVE_INFINITY), 0) - logSize;
      variance = Math.max(variance, Math.exp(logChance + 2 * logValue));
      if (logChance < 2 * Math.log(precision) && logChance + logValue > Math.log(precision / 20)) {
        return Double.POSITIVE_INFINITY;
      }
      if (logValue == -logSize || logChance - logSize < Math.log(1e-3 * precision)) {
        break;
      }
    }
    return variance;
  }

  /** The nominal time of a path under the design, times its relative variance. */
  private double forwardCost(double capital, Design design) {
    double nanosPerTime = 60 * claims.lines().stream().mapToDouble(Line::claimRate).sum();
    double large = Math.exp(design.logLarge() - design.logSize());
    double distance = capital + claims.scale() + 2 * large * design.tilts().cap();
    return (100 + nanosPerTime * distance / claims.gain()) * (0.3 + 8 * large);
  }

  /** One conditional estimator for each run of capitals over which ψ changes little. */
  List<RuinEstimator> conditional(List<Planned> planned, RandomStream pilot) {
    List<RuinEstimator> estimators = new ArrayList<>();
    List<Planned> sorted = Planned.rarestFirst(planned);
    for (int from = 0, to = 0; from < sorted.size(); from = to) {
      double rarest = sorted.get(from).logSize();
      boolean common = rarest >= LOG_COMMON;
      double most =
          common
              ? rarest + Planned.LOG_TOLERANCE
              : Math.min(rarest + Planned.LOG_TOLERANCE, LOG_COMMON);
      while (to < sorted.size() && sorted.get(to).logSize() < most) {
        to++;
      }
      Points points = Planned.points(sorted.subList(from, to));
      double scale = common ? 1 : Math.max(Math.exp(rarest), 1e-300);
      estimators.add(
          canTilt()
              ? new LadderEstimator(book, claims, jumps(), points, scale)
              : new PolicyLadderEstimator(walk(), claims, points, scale, pilot));
    }
    return estimators;
  }

  /** One tilted estimator for each run of capitals that the largest one's tilt suits. */
  List<RuinEstimator> tilted(List<Planned> planned) {
    List<RuinEstimator> estimators = new ArrayList<>();
    for (int to = planned.size(), from = to; to > 0; to = from) {
      Planned leader = planned.get(--from);
      double theta = TiltedLadderEstimator.tilt(book, claims, leader.point().capital());
      double allowed = Math.max(0, looseness(leader, theta)) + Planned.LOG_TOLERANCE;
      while (from > 0
          && leader.admits(planned.get(from - 1))
          && looseness(planned.get(from - 1), theta) <= allowed) {
        from--;
      }
      Points points = Planned.points(planned.subList(from, to));
      estimators.add(new TiltedLadderEstimator(book, claims, points, theta));
    }
    return estimators;
  }

  private static double looseness(Planned planned, double theta) {
    return -theta * planned.point().capital() - Math.min(planned.logSize(), 0);
  }

  private PolicyWalk walk() {
    if (walk == null) {
      walk = new PolicyWalk(book, claims);
    }
    return walk;
  }

  private Sampler jumps() {
    if (jumps == null) {
      jumps = Equilibrium.of(claims);
    }
    return jumps;
  }
}
