package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.law.Law;
import java.util.Arrays;
import java.util.List;

/**
 * Ultimate ruin when all income is steady, by the Pollaczek–Khinchine formula. The greatest loss is
 * a geometric sum of ladder heights with density Σ λp P(claim > x)/c. Diffusion adds to each, and
 * once more to the sum, an exponential amount of mean d²/2c (Dufresne and Gerber 1991).
 *
 * <p>The recursion adds positive terms only, so any tail keeps its relative accuracy. It runs from
 * zero up, so the lattice gets shorter as the larger capitals converge.
 */
public final class LadderRecursion {
  public static final String METHOD = "pollaczek-khinchine";

  private static final int FIRST_CELLS = 16;
  private static final int MOST_CELLS = 1 << 21;
  private static final double MOST_PRODUCTS = 3e9;
  private static final double UNDERFLOW = 1e-290;

  /** How much of a second moment may cancel in a difference. */
  private static final double MOST_CANCELLATION = 1e7;

  private final Book book;
  private final Mesh mesh;
  private final double income;

  /** The book has a net profit and no premiums but the steady one. */
  public LadderRecursion(Book book) {
    this.book = book;
    this.mesh = Mesh.of(book);
    this.income = book.steadyIncome();
  }

  /** ψ at rising capitals. */
  public Work<List<Bracket>> ruinProbability(double[] capitals, double tolerance) {
    double cells = Math.min(2000 * Math.cbrt(1e-4 / tolerance), 1 << 16);
    double nanos = book.claimLines().stream().mapToDouble(l -> l.claim().nanosPerValue()).sum();
    double seconds = 1e-9 * (cells * cells / 2 + 4 * cells * nanos + 2000.0 * capitals.length);
    return new Work<>(new Cost(seconds, 32.0 * MOST_CELLS), () -> refine(capitals, tolerance));
  }

  private List<Bracket> refine(double[] capitals, double tolerance) {
    Bracket[] results = new Bracket[capitals.length];
    Refinement[] limits = new Refinement[capitals.length];
    boolean[] done = new boolean[capitals.length];
    Arrays.setAll(limits, i -> new Refinement());
    for (int i = 0; i < capitals.length && capitals[i] < UNDERFLOW; i++) {
      double atZero = book.canCreep() ? 1 : book.expectedClaims() / income;
      results[i] = Bracket.relative(atZero, 1e-13).clamped(0, 1);
      done[i] = true;
    }
    double step = Double.POSITIVE_INFINITY;
    double reach = 0;
    for (int top = capitals.length - 1; top >= 0; ) {
      double cells = capitals[top] / step * 2;
      if (done[top] || !affordable(cells, reach / step * 2)) {
        top--;
        continue;
      }
      step =
          cells < FIRST_CELLS
              ? mesh.stepNear(capitals[top] / FIRST_CELLS, Double.MIN_NORMAL)
              : step / 2;
      double[] tail = ladderTail(step, (int) (capitals[top] / step) + Stencil.CELLS + 1);
      reach = step * support(tail);
      double[] ruin = maximumTail(tail, step);
      // A capital within the first cells would not show what happens below the step.
      for (int i = top; i >= 0 && capitals[i] >= FIRST_CELLS * step / 2; i--) {
        if (!done[i]) {
          Stencil stencil = mesh.stencil(capitals[i], step);
          limits[i].add(stencil.value(ruin, 1, 0));
          double value = limits[i].value();
          double error = limits[i].error() + roughness(stencil, ruin) + rounding(ruin) * value;
          results[i] = Refinement.bracket(value, error + UNDERFLOW, tolerance, 1);
          done[i] = error <= tolerance * value || Math.abs(value) + error < UNDERFLOW;
        }
      }
    }
    return List.of(results);
  }

  private static boolean affordable(double cells, double support) {
    return cells <= MOST_CELLS && cells * Math.min(cells / 2, support) <= MOST_PRODUCTS;
  }

  private static double roughness(Stencil stencil, double[] ruin) {
    return Math.max(
        Math.abs(stencil.roughness(ruin, 1, 0, 0)), Math.abs(stencil.roughness(ruin, 1, 0, 1)));
  }

  private static double rounding(double[] ruin) {
    return 1e-12 + 1e-16 * ruin.length;
  }

  /** The mass of ladder heights above each point: the cell's average of Σ λp E(claim − x)⁺/c. */
  private double[] ladderTail(double step, int cells) {
    double[] tail = new double[cells];
    double end = cells * step;
    for (Line line : book.claimLines()) {
      Law law = line.claim();
      double beyond = 0;
      if (!(law.secondStopLoss(end) <= MOST_CANCELLATION * step * law.stopLoss(end))) {
        beyond = law.stopLoss(end);
        law = law.layer(0, end);
      }
      double weight = line.claimRate() / income;
      double left = law.secondMoment();
      for (int k = 0; k < cells && left + beyond > 0; k++) {
        if (k % 1024 == 0) {
          Cancellation.check();
        }
        double right = law.secondStopLoss((k + 1) * step);
        tail[k] += weight * ((left - right) / (2 * step) + beyond);
        left = right;
      }
    }
    addSwing(tail, book.expectedClaims() / income, step);
    return tail;
  }

  /**
   * Turns the tail of a measure of that mass into the tail of its sum with the diffusion's part.
   */
  private void addSwing(double[] tail, double mass, double step) {
    if (book.volatility() == 0) {
      return;
    }
    double rate = 2 * income * step / book.volatility() / book.volatility();
    double first = -Math.expm1(-rate) / rate;
    double decay = Math.exp(-rate);
    double above = mass;
    double added = 0;
    for (int k = 0; k < tail.length; k++) {
      added = decay * added + first * (above - tail[k]);
      above = tail[k];
      tail[k] += added;
    }
  }

  private static int support(double[] tail) {
    int size = tail.length;
    while (size > 1 && tail[size - 1] < Double.MIN_NORMAL) {
      size--;
    }
    return size;
  }

  /** Solves the renewal equation ψ = tail + masses ∗ ψ. */
  private double[] maximumTail(double[] tail, double step) {
    int size = Math.min(support(tail), tail.length - 1);
    double[] reversed = new double[size];
    Arrays.setAll(reversed, i -> tail[size - i - 1] - tail[size - i]);
    double leaving = (income - book.expectedClaims()) / income + tail[0];
    double[] ruin = new double[tail.length];
    for (int k = 0; k < ruin.length; k++) {
      Cancellation.check();
      int terms = Math.min(k, size);
      double value = (tail[k] + dot(reversed, size - terms, ruin, k - terms, terms)) / leaving;
      if (Math.abs(value) < Double.MIN_NORMAL) {
        break;
      }
      ruin[k] = value;
    }
    addSwing(ruin, 1, step);
    return ruin;
  }

  /** Four sums at once, so that no addition waits for the one before. */
  private static double dot(double[] a, int fromA, double[] b, int fromB, int terms) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < terms; i += 4) {
      first += a[fromA + i] * b[fromB + i];
      second += a[fromA + i + 1] * b[fromB + i + 1];
      third += a[fromA + i + 2] * b[fromB + i + 2];
      fourth += a[fromA + i + 3] * b[fromB + i + 3];
    }
    for (; i < terms; i++) {
      first += a[fromA + i] * b[fromB + i];
    }
    return first + second + (third + fourth);
  }
}
