package dev.ruin.nginar.exact;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.law.Atoms;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.numerics.root.Roots;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * How large ψ(u, T) is and how fast it falls, before it is computed: Chernoff's bound at a ladder
 * of tilts r. For a heavy tail it is only a guess, the larger of one claim's effect and the bound
 * for a gamma law of the same bulk.
 */
final class Envelope {
  /** Beyond so many periods the limit a(s) stands in for a_n. */
  private static final int MANY_PERIODS = 2000;

  private static final int MOST_RUNGS = 160;

  /** The gamma law falls faster than the bulk it stands for, so it counts until e^this below. */
  private static final double SHOWING = 20;

  private final Surplus surplus;
  private final double horizon;
  private final boolean heavy;
  private final List<Tilt> ladder = new ArrayList<>();

  /**
   * ψ(u, T) ≤ e^(logFactor − r·u).
   *
   * @param logFamily ln(s·a), by which one more claim in a period raises the bound
   */
  record Tilt(double r, double logFactor, double logFamily) {
    static final Tilt NONE = new Tilt(0, 0, 0);

    double logBound(double capital) {
      return logFactor - r * capital;
    }
  }

  private Envelope(Surplus surplus, double horizon, boolean heavy) {
    this.surplus = surplus;
    this.horizon = horizon;
    this.heavy = heavy;
  }

  /** The envelope for capitals up to about the given one; the income is not negative. */
  static Envelope of(Surplus surplus, double horizon, double capital) {
    Law claim = surplus.claim();
    boolean heavy = claim.mgfEdge() == 0;
    if (heavy) {
      Law bulk = claim.layer(0, Math.max(capital, 10 * Scales.typicalClaim(claim)));
      double scale = Math.max(bulk.variance() / bulk.mean(), 1e-6 * bulk.mean());
      claim = Laws.gamma(bulk.mean() / scale, scale);
    }
    return new Envelope(surplus, horizon, heavy)
        .climb(claim::mgfMinusOne, claim.mgfEdge(), capital);
  }

  /** A bound on ruin by claims that are all atoms, and so on all of ψ's jumps from a capital on. */
  static Envelope ofAtoms(Surplus surplus, double horizon, double capital) {
    Atoms atoms = surplus.claim().atoms();
    DoubleUnaryOperator excess =
        r -> {
          double sum = -1;
          for (int i = 0; i < atoms.size(); i++) {
            sum += atoms.masses()[i] * Math.exp(r * atoms.positions()[i]);
          }
          return Math.max(sum, 0);
        };
    return new Envelope(surplus, horizon, false).climb(excess, Double.POSITIVE_INFINITY, capital);
  }

  /** The tilt of the least bound. */
  Tilt tiltAt(double capital) {
    Tilt best = Tilt.NONE;
    for (Tilt tilt : ladder) {
      best = tilt.logBound(capital) < best.logBound(capital) ? tilt : best;
    }
    return best;
  }

  /** The most by which one more claim in a period raises ln ψ, up to a capital. */
  double countSlope(double capital) {
    double u = capitalAt(Problem.LOG_FLOOR, capital);
    // Where one large claim ruins, the count hardly matters.
    while (heavy && tiltAt(u).logBound(u) < log(u) - 3) {
      u *= 0.8;
    }
    return tiltAt(u).logFamily;
  }

  /** The tilt for a transform: none for a heavy tail. */
  Tilt safeTiltAt(double capital) {
    return heavy ? Tilt.NONE : tiltAt(capital);
  }

  /** A true bound on ψ: 1 for a heavy tail. */
  double bound(double capital) {
    return Math.max(Math.exp(safeTiltAt(capital).logBound(capital)), Double.MIN_VALUE);
  }

  /** About ln ψ, and at most 0. It does not rise with the capital. */
  double log(double capital) {
    double light = tiltAt(capital).logBound(capital);
    return heavy ? Math.max(light, Math.min(0, Math.log(oneLargeClaim(capital)))) : light;
  }

  /**
   * About how far ln ψ falls over a stretch of capital, or that of a part that still shows in it.
   */
  double fall(double capital, double width) {
    double light = tiltAt(capital).logBound(capital);
    double fall = log(capital) - log(capital + width);
    if (heavy && light > log(capital) - SHOWING) {
      return Math.max(fall, light - tiltAt(capital + width).logBound(capital + width));
    }
    // A power is harder for a polynomial than an exponential that falls as far.
    return heavy ? 1.3 * fall : fall;
  }

  /** The least capital from which {@link #log} is below a level, or else the most given. */
  double capitalAt(double level, double most) {
    return Roots.between(u -> level - log(u), 0, most, 1e-3).upper();
  }

  private double oneLargeClaim(double capital) {
    CountProcess counts = surplus.counts();
    double from = Math.max(0, capital) + surplus.income();
    double tail = surplus.claim().survival(from);
    double later = horizon * tail;
    if (surplus.drift() > 0) {
      later = Math.min(later, surplus.claim().stopLoss(from) / surplus.drift());
    }
    return tail == 0 ? 0 : counts.initialMean() * tail + counts.meanCount() * later;
  }

  private Envelope climb(DoubleUnaryOperator excess, double edge, double capital) {
    double reach = 4 * (capital + surplus.income());
    DoubleUnaryOperator useless =
        r -> r < edge && tilt(r, excess.applyAsDouble(r)).logBound(reach) < 300 ? -1 : 1;
    double guess = Math.min(edge / 2, 1 / Scales.typicalClaim(surplus.claim()));
    double largest = Roots.positive(useless, guess, 1e-4).map(b -> b.lower()).orElse(1e4 * guess);
    double last = Double.POSITIVE_INFINITY;
    // Rungs crowd towards the largest tilt, where the transform may have a pole.
    for (int rung = 0; rung < MOST_RUNGS && largest > 0; rung++) {
      double r =
          largest * (rung < 10 ? 1 - Math.scalb(1.0, rung - 12) : Math.exp((8 - rung) / 8.0));
      Tilt tilt = tilt(r, excess.applyAsDouble(r));
      // The factor is convex in r, so past its least value no tilt is best for any capital.
      if (tilt.logFactor > last || (rung > 10 && tilt.logFactor > 0 && tilt.logFactor < 0.01)) {
        break;
      }
      ladder.add(tilt);
      last = tilt.logFactor;
    }
    return this;
  }

  /**
   * With a_n from Theorem 3.1, V_n = B_n·a_n^x·e^(−ru) is at least 1 at ruin and at least its own
   * next expectation, if B_n = max(1, B_{n−1}·Φ_ε(s·a_{n−1})·e^(−rc)). So it bounds ψ_n.
   */
  private Tilt tilt(double r, double e) {
    CountProcess counts = surplus.counts();
    double gain = r * surplus.income();
    double y = e;
    double logB = 0;
    if (horizon > MANY_PERIODS && (horizon > 50 * MANY_PERIODS || e <= counts.descendantsEdge())) {
      y = counts.familyExcess(e);
      double growth = counts.logInnovationPgf(y) - gain;
      logB = growth <= 0 ? 0 : (horizon - 1) * growth;
    } else {
      for (int n = 1; n < horizon && Double.isFinite(y); n++) {
        logB = Math.max(0, logB + counts.logInnovationPgf(y) - gain);
        double a = counts.offspringExcess(y);
        y = e + a + e * a;
      }
    }
    double logFactor = logB + counts.logInitialPgf(y) - gain;
    boolean finite = Double.isFinite(y) && Double.isFinite(logFactor);
    return new Tilt(r, finite ? logFactor : Double.POSITIVE_INFINITY, Math.log1p(y));
  }
}
