package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.RandomStream;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One path of the loss, exact in law, that steps from claim to claim and allocates nothing.
 *
 * <p>Claim-free premiums only lower the loss, so they are left out until the loss without them
 * passes the level of interest. Only then is their total drawn, which is called settling. They are
 * independent of everything that decided when to settle, so nothing is approximated.
 */
final class Walk {
  /** Why {@link #advance} returned. */
  enum Stop {
    CLAIM,
    CREEP,
    TIME
  }

  /** A bridge that crosses with probability below e^−44, or 2^−64, is not tested. */
  private static final double FAR = 44;

  private static final int STEPS_BETWEEN_CHECKS = 1 << 12;

  private final RandomStream random;
  private final double[] thresholds;
  private final double cap;
  private final int[] above;
  private Dynamics dynamics;
  private double time;
  private double settledAt;

  /** The loss is {@code body + excess}; the excess is what claims have above the cap. */
  private double body;

  private double excess;
  private boolean policyDue;
  private int steps;
  private double lastClaim;
  private Dynamics.@Nullable Source lastSource;

  /** A walk that also counts the claims above each of some thresholds, none below the cap. */
  Walk(Dynamics dynamics, RandomStream random, double cap, double[] thresholds) {
    this.dynamics = dynamics;
    this.random = random;
    this.thresholds = thresholds;
    this.cap = cap;
    above = new int[thresholds.length];
  }

  Walk(Dynamics dynamics, RandomStream random) {
    this(dynamics, random, Double.POSITIVE_INFINITY, new double[0]);
  }

  /**
   * The losses above which these capitals are ruined. A surplus of exactly zero is alive, so where
   * that has a positive probability the levels leave room for rounding.
   */
  static double[] levels(Book book, double[] capitals) {
    double smallest = Double.POSITIVE_INFINITY;
    for (Line line : book.lines()) {
      if (line.hasClaims() && line.claim().atomMass() > line.claim().cdf(0)) {
        smallest = Math.min(smallest, LargeClaims.typical(line.claim()));
      }
    }
    double room = smallest < Double.POSITIVE_INFINITY && !book.canCreep() ? 1e-10 * smallest : 0;
    double factor = book.volatility() > 0 ? 1 : 1 + 1e-13;
    return Arrays.stream(capitals).map(capital -> capital * factor + room).toArray();
  }

  /** Begins a new path. */
  void start(Dynamics under) {
    dynamics = under;
    time = 0;
    settledAt = 0;
    body = 0;
    excess = 0;
    policyDue = false;
    Arrays.fill(above, 0);
  }

  /**
   * Goes on until the loss passes a level that it is not yet above, or until a time. After {@link
   * Stop#TIME} the loss is known only once {@link #settle} has been called.
   */
  Stop advance(double level, double until) {
    if (policyDue && takePolicy() && body + excess > level) {
      return Stop.CLAIM;
    }
    Dynamics under = dynamics;
    while (true) {
      if (++steps % STEPS_BETWEEN_CHECKS == 0) {
        Cancellation.check();
      }
      double room = level - excess - body;
      double gap = under.meanGap * random.exponential();
      boolean claims = gap < until - time;
      if (!claims) {
        gap = until < Double.POSITIVE_INFINITY ? until - time : stride(room);
      }
      double rise = under.drift * gap;
      double spread = under.volatility * under.volatility * gap;
      boolean crosses = rise > room;
      if (spread > 0) {
        rise += Math.sqrt(spread) * random.normal();
        // The bridge between the two ends crosses with probability e^(−barrier / spread).
        double barrier = 2 * room * (room - rise);
        crosses = barrier < FAR * spread && barrier < spread * random.exponential();
      }
      if (crosses) {
        time = Math.min(until, time + gap * crossing(room, rise, spread));
        body = level - excess;
        if (!settle()) {
          return Stop.CREEP;
        }
      } else if (claims) {
        time += gap;
        body += rise;
        takeClaim(under);
        if (body + excess > level && (!settle() || body + excess > level)) {
          return Stop.CLAIM;
        }
      } else {
        body += rise;
        if (until < Double.POSITIVE_INFINITY) {
          time = until;
          return Stop.TIME;
        }
        time += gap;
      }
    }
  }

  /** Without claims or a horizon nothing ends a step, and any length is exact. */
  private double stride(double room) {
    double spread = dynamics.volatility / dynamics.drift;
    return 2 * room / Math.abs(dynamics.drift) + spread * spread + Double.MIN_NORMAL;
  }

  /**
   * The share of a step after which its bridge first crosses, given that it does: V / (1 + V), with
   * V inverse Gaussian of mean room / |room − rise| and shape room² / spread.
   */
  private double crossing(double room, double rise, double spread) {
    if (room <= 0 || spread == 0) {
      return room <= 0 ? 0 : room / rise;
    }
    double miss = Math.abs(room - rise);
    double normal = random.normal();
    double q = normal * normal * spread / (2 * room);
    double k = miss + q + Math.sqrt(q * (q + 2 * miss));
    return random.uniform() * (k + miss) <= k
        ? room / (room + k)
        : room * k / (room * k + miss * miss);
  }

  private void takeClaim(Dynamics under) {
    Dynamics.Source source = under.pick(random);
    double claim = source.claim(random);
    lastClaim = claim;
    lastSource = source;
    if (claim > cap) {
      claim = countLarge(claim);
    }
    body += claim - source.premiums().next(random);
  }

  private double countLarge(double claim) {
    for (int i = 0; i < thresholds.length; i++) {
      above[i] += claim > thresholds[i] ? 1 : 0;
    }
    excess += claim - cap;
    return cap;
  }

  /** Takes the premiums that were left out, and tells whether there were any. */
  boolean settle() {
    if (dynamics.free.rate == 0) {
      return false;
    }
    double premiums = dynamics.free.over(time - settledAt, random);
    settledAt = time;
    body -= premiums;
    return premiums > 0;
  }

  /**
   * From a settled state, goes on until just before the next policy or until a time, and gives the
   * highest loss on the way. It passes any number of close levels at the cost of one.
   */
  double sweep(double until) {
    double gap = random.exponential() / dynamics.policyRate();
    policyDue = gap < until - time;
    gap = policyDue ? gap : until - time;
    double spread = dynamics.volatility * dynamics.volatility * gap;
    double rise = dynamics.drift * gap + Math.sqrt(spread) * random.normal();
    double peak = loss() + (rise + Math.sqrt(rise * rise + 2 * spread * random.exponential())) / 2;
    time = policyDue ? time + gap : until;
    settledAt = time;
    body += rise;
    return peak;
  }

  /** Takes the policy at which a sweep ended, and tells whether it had a claim. */
  private boolean takePolicy() {
    policyDue = false;
    if (random.uniform() * dynamics.policyRate() < dynamics.free.rate) {
      body -= dynamics.free.next(random);
      return false;
    }
    takeClaim(dynamics);
    return true;
  }

  /** Whether the last sweep ended because a policy came. */
  boolean policyIsDue() {
    return policyDue;
  }

  double time() {
    return time;
  }

  double loss() {
    return body + excess;
  }

  /** The loss with each claim counted only up to the cap. */
  double cappedLoss() {
    return body;
  }

  /** How many claims were above the threshold with this index. */
  int claimsAbove(int threshold) {
    return above[threshold];
  }

  double lastClaim() {
    return lastClaim;
  }

  /** The last claim's index among the lines that have claims. */
  int lastLine() {
    return Objects.requireNonNull(lastSource).line();
  }

  /** What the last claim had to exceed to pass a level. */
  double neededClaim(double level) {
    return level - (body + (excess - lastClaim));
  }

  /** The expected deficit at a level that the last claim passed, given only that it passed it. */
  double expectedDeficit(double level) {
    Law law = Objects.requireNonNull(lastSource).law();
    double needed = neededClaim(level);
    double chance = law.survival(needed);
    return chance > 0 ? law.stopLoss(needed) / chance : loss() - level;
  }
}
