package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.lattice.Lattice;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.transform.Convolution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * ψ within a horizon when all amounts are whole spans and there is a drift but no diffusion. Then ψ
 * has kinks or jumps in time, which a series resolves slowly. But the number of whole spans in the
 * surplus is a Markov chain, which the drift moves by one at known times. Between them it is solved
 * by uniformisation. Only positive terms are added, and the bracket is a bound.
 */
final class ChainSolver implements Solver {
  /** Capitals whose parts of a span differ by less than this share one run. */
  private static final double GRAIN = 1e-12;

  private static final double MOST_STATES = 1 << 20;
  private static final double RAREST_PREMIUM = 1e-18;

  /** A stretch has at most this many expected policies, so that e^−mean does not underflow. */
  private static final double MOST_EVENTS = 200;

  private final Question question;
  private final Patch patch;
  private final Book book;
  private final double span;
  private final double rate;
  private final double states;

  /** The time in which the drift moves the surplus by a span. */
  private final double period;

  /** ln of the absolute error that each of the two truncations may cause. */
  private final double logSlack;

  private final Map<Long, List<Integer>> capitalsByPhase;
  private final Bracket[][] results;

  /** The chance that a policy loses j − (states − 1) spans; and that it ruins from each state. */
  private double[] moves = {};

  private double[] ruinous = {};

  ChainSolver(Question question, Patch patch) {
    this.question = question;
    this.patch = patch;
    Contour contour = patch.contour();
    book = contour.saddle().capped().book;
    span = question.mesh().span();
    rate = Walk.eventRate(book);
    period = span / Math.abs(book.steadyIncome());
    logSlack = contour.saddle().logBound() - contour.margin() - 12;
    // From above the last state, ψ ≤ e^(−root·u + discount·T).
    states =
        Math.ceil((contour.discount() * patch.horizon() - logSlack) / contour.root() / span) + 1;
    capitalsByPhase =
        IntStream.range(0, patch.capitals().length)
            .boxed()
            .collect(Collectors.groupingBy(this::phase, TreeMap::new, Collectors.toList()));
    results = new Bracket[patch.horizons().length][patch.capitals().length];
  }

  static boolean suits(Question question, Patch patch) {
    return question.mesh().discrete()
        && !question.isProfile()
        && question.book().volatility() == 0
        && question.book().steadyIncome() != 0
        && Double.isFinite(patch.horizon())
        && !patch.underflows();
  }

  @Override
  public String method() {
    return "markov-chain";
  }

  @Override
  public Cost cost() {
    double stretches =
        Math.max(1, rate * patch.horizon() / MOST_EVENTS) + patch.horizon() / period + 1;
    double kinds = 0;
    double convolutions = 0;
    for (Line line : book.lines()) {
      kinds += (line.claim().atoms().size() + 1.0) * line.premium().atoms().size();
      convolutions += claimPoints(line) * premiumPoints(line);
    }
    double products = states * (Math.min(kinds, 2 * states) + 3);
    double terms =
        terms(Math.min(rate * Math.min(period, patch.horizon()), MOST_EVENTS), stretches);
    double runs = (double) capitalsByPhase.size() * patch.horizons().length;
    double seconds = 1e-9 * (convolutions + 0.6 * runs * stretches * terms * (products + 50));
    return new Cost(states > MOST_STATES ? Double.POSITIVE_INFINITY : seconds, 64 * states);
  }

  @Override
  public void solve() {
    tabulate();
    double error = 2 * Math.exp(logSlack) + patch.contour().saddle().capped().error;
    for (int t = 0; t < results.length; t++) {
      for (var entry : capitalsByPhase.entrySet()) {
        double[] ruin = run(entry.getKey() * GRAIN, patch.horizons()[t]);
        for (int u : entry.getValue()) {
          double value = ruin[(int) question.mesh().spans(patch.capitals()[u])];
          results[t][u] =
              Bracket.within(value, error + 1e-9 * value + Double.MIN_NORMAL).clamped(0, 1);
        }
      }
    }
  }

  @Override
  public Bracket get(int quantity, int horizon, int capital) {
    return results[horizon][capital];
  }

  private long phase(int capital) {
    double u = patch.capitals()[capital];
    return Math.max(0, Math.round((u / span - question.mesh().spans(u)) / GRAIN));
  }

  private double premiumPoints(Line line) {
    return Math.rint(line.premium().inverseSurvival(RAREST_PREMIUM) / span) + 1;
  }

  /** The last of them ruins from any state, with any premium. */
  private double claimPoints(Line line) {
    return Math.rint(Math.min(line.claim().greatest() / span, states + premiumPoints(line))) + 1;
  }

  private void tabulate() {
    int size = (int) states;
    moves = new double[2 * size - 1];
    double beyond = 0;
    for (Line line : book.lines()) {
      double p = line.hasPremiums() ? line.claimProbability() : 1;
      double share = Walk.eventRate(line) / rate;
      double[] claim = masses(line.claim(), claimPoints(line));
      Arrays.setAll(claim, k -> p * claim[k] + (k == 0 ? 1 - p : 0));
      double[] premium = masses(line.premium(), premiumPoints(line));
      double[] reversed =
          IntStream.range(0, premium.length)
              .mapToDouble(k -> premium[premium.length - 1 - k])
              .toArray();
      double[] loss = Convolution.direct(claim, reversed, claim.length + premium.length - 1);
      for (int k = 0; k < loss.length; k++) {
        int at = k - (premium.length - 1) + size - 1;
        if (at >= moves.length) {
          beyond += share * loss[k];
        } else if (at >= 0) {
          moves[at] += share * loss[k];
        }
      }
    }
    ruinous = new double[size];
    for (int state = size - 1; state >= 0; state--) {
      ruinous[state] = beyond;
      beyond += moves[state + size - 1];
    }
  }

  private double[] masses(Law law, double points) {
    Lattice lattice = Lattice.of(law, span, (int) points);
    double[] masses = lattice.masses().clone();
    masses[masses.length - 1] += lattice.beyond();
    return masses;
  }

  /** ψ in each state, for a surplus that starts that share of a span above it. Time runs back. */
  private double[] run(double phase, double horizon) {
    boolean rising = book.steadyIncome() > 0;
    double first = rising ? 1 - phase : phase;
    double periods = horizon / period;
    // A surplus that falls to zero just at the horizon is still alive.
    long shifts = (long) Math.max(0, Math.ceil(periods - first - GRAIN * (1 + periods)));
    double stretches = shifts + 1 + rate * horizon / MOST_EVENTS;
    double[] ruin = new double[(int) states];
    for (long i = shifts; i > 0; i--) {
      ruin = advance(ruin, period * (i == shifts ? periods - first - (i - 1) : 1), stretches);
      System.arraycopy(ruin, rising ? 1 : 0, ruin, rising ? 0 : 1, ruin.length - 1);
      ruin[rising ? ruin.length - 1 : 0] = rising ? 0 : 1;
    }
    return advance(ruin, shifts == 0 ? horizon : first * period, stretches);
  }

  /** Σ_n P(n policies in the time) · (ψ before n more policies). */
  private double[] advance(double[] later, double time, double stretches) {
    double pieces = Math.ceil(rate * time / MOST_EVENTS);
    double[] ruin = later;
    for (int piece = 0; piece < pieces; piece++) {
      double mean = rate * time / pieces;
      double[] term = ruin;
      ruin = new double[term.length];
      double weight = Math.exp(-mean);
      for (int n = 0, terms = terms(mean, stretches); n < terms; weight *= mean / ++n) {
        term = n == 0 ? term : beforePolicy(term);
        for (int k = 0; k < ruin.length; k++) {
          ruin[k] += weight * term[k];
        }
      }
    }
    return ruin;
  }

  private double[] beforePolicy(double[] after) {
    Cancellation.check();
    double[] before = ruinous.clone();
    int size = before.length;
    for (int j = 0; j < moves.length; j++) {
      double chance = moves[j];
      int loss = j - (size - 1);
      for (int k = Math.max(loss, 0); chance != 0 && k < Math.min(size, size + loss); k++) {
        before[k] += chance * after[k - loss];
      }
    }
    return before;
  }

  /** So many Poisson probabilities leave out, over all stretches, no more than the slack. */
  private int terms(double mean, double stretches) {
    double allowed = logSlack - Math.log(4 * stretches);
    double logTerm = -mean;
    int n = 0;
    while (n < 2 * mean || logTerm > allowed) {
      logTerm += Math.log(mean / ++n);
    }
    return n;
  }
}
