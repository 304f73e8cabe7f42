package dev.ruin.binomial;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.AtomRun;
import dev.ruin.numerics.law.Atoms;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.root.CumulantRoot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One period's loss Y = claims − premium, in units of the greatest common divisor of all amounts.
 * Capital counts in whole units: what is left over never decides ruin.
 */
final class LossWalk {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The amount of money in one unit. */
  final double unit;

  /** The premium: −Y is at most this. */
  final double premium;

  /** Y's single atoms. */
  final List<AtomRun> atoms = new ArrayList<>();

  /** Y's geometric runs, each with a gap of 1. */
  final List<AtomRun> runs = new ArrayList<>();

  /** The greatest loss apart from endless runs, and at least where those begin. */
  final double top;

  /** The least decay of an endless run, where the cumulant ends; +∞ if Y is bounded. */
  final double edge;

  /** −E Y; 0 if it is that but for rounding. */
  final double profit;

  private final BinomialProcess process;

  LossWalk(BinomialProcess process) {
    this.process = process;
    Law claim = process.claim();
    double p = process.claimProbability();
    unit = Atoms.commonSpan(process.premium(), claim.span());
    premium = process.premium() / unit;
    add(AtomRun.single(0, 1 - p));
    for (AtomRun run : claim.atomRuns()) {
      add(run.weighted(p));
    }
    double greatest = -premium;
    double leastDecay = INFINITY;
    for (AtomRun run : runs) {
      boolean endless = run.count() == INFINITY;
      greatest = Math.max(greatest, endless ? run.first() : run.first() + run.count() - 1);
      leastDecay = Math.min(leastDecay, endless ? run.decay() : INFINITY);
    }
    top = atoms.stream().mapToDouble(AtomRun::first).reduce(greatest, Math::max);
    edge = leastDecay;
    double margin = process.premium() - process.expectedClaims();
    profit = Math.abs(margin) < 1e-15 * process.premium() ? 0 : margin / unit;
  }

  private void add(AtomRun run) {
    double first = run.first() / unit - premium;
    if (run.count() > 1 && run.gap() == unit && run.mass() > 0) {
      runs.add(new AtomRun(first, 1, run.count(), run.mass(), run.decay()));
      return;
    }
    double mass = run.mass();
    for (int k = 1; k <= run.count() && mass > 0; k++) {
      atoms.add(AtomRun.single(first + (k - 1) * (run.gap() / unit), mass));
      mass = run.mass() * Math.exp(-k * run.decay());
    }
  }

  boolean canFall() {
    return top > 0 || edge < INFINITY;
  }

  /** E (Y − x)⁺, for x ≥ 0. */
  double stopLoss(double x) {
    return process.claimProbability() * process.claim().stopLoss((x + premium) * unit) / unit;
  }

  /** R in these units; empty without net profit, or if the surplus never falls. */
  Optional<Bracket> coefficient() {
    if (profit <= 0 || !canFall()) {
      return Optional.empty();
    }
    // The terms that cancel in κ(r)/r add up to at most E|Y|, and to at most 2/r.
    double meanSwing = profit + 2 * stopLoss(0);
    return solve(meanSwing)
        .flatMap(r -> r.value() * meanSwing < 20 ? Optional.of(r) : solve(2 / r.value()));
  }

  /** No quadrature is behind this cumulant, so it is far less noisy than the solver allows for. */
  private Optional<Bracket> solve(double terms) {
    return CumulantRoot.solve(this::cumulant, edge, terms / 20).map(CumulantRoot::coefficient);
  }

  /**
   * κ(r) = ln E e^(rY), taken about the premium so that large amounts neither cancel nor overflow.
   */
  double cumulant(double r) {
    if (r >= edge) {
      return INFINITY;
    }
    double sum = atoms.stream().mapToDouble(a -> gain(a.mass(), r * a.first())).sum();
    for (AtomRun run : runs) {
      double total = run.mass() * Math.expm1(-run.decay() * run.count()) / Math.expm1(-run.decay());
      sum += gain(total, r * run.first() + stepsCumulant(run, r));
    }
    return Math.log1p(Math.max(sum, 1e-9 - 1));
  }

  private static double gain(double mass, double exponent) {
    return exponent > 40 ? Math.exp(exponent + Math.log(mass)) : mass * Math.expm1(exponent);
  }

  /** ln E e^(rK), for the number of steps K along a run. */
  private static double stepsCumulant(AtomRun run, double r) {
    double decay = run.decay();
    double count = run.count();
    if (Math.abs(r) > decay / 2) {
      return logSeries(r - decay, count) - logSeries(-decay, count);
    }
    double cut = count * decay > 700 ? 0 : Math.expm1(r * count) / Math.expm1(decay * count);
    return Math.log1p(-cut) - Math.log1p(-Math.expm1(r) / Math.expm1(decay));
  }

  /** ln Σ e^(k·log) over k below the count. */
  static double logSeries(double log, double count) {
    double falling = -Math.abs(log);
    return log == 0
        ? Math.log(count)
        : Math.log(Math.expm1(falling * count) / Math.expm1(falling))
            + (log > 0 ? (count - 1) * log : 0);
  }

  /** P(Y = from), P(Y = from + 1), …. */
  double[] masses(double from, int length) {
    double[] masses = new double[length];
    for (AtomRun atom : atoms) {
      if (atom.first() >= from && atom.first() < from + length) {
        masses[(int) (atom.first() - from)] += atom.mass();
      }
    }
    for (AtomRun run : runs) {
      double end = Math.min(length, run.first() + run.count() - from);
      for (int i = (int) Math.max(run.first() - from, 0); i < end; i++) {
        masses[i] += run.mass() * Math.exp(-run.decay() * (from + i - run.first()));
      }
    }
    return masses;
  }
}
