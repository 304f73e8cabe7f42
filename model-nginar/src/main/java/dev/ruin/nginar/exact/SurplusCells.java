package dev.ruin.nginar.exact;

import dev.ruin.nginar.count.CountMoments;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.galerkin.Cell;
import dev.ruin.numerics.law.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Lays out the surplus in cells on which ψ is close to a polynomial of a given degree. */
final class SurplusCells {
  /** ψ falls by at most e^this across a cell. */
  private static final double FALL = 5;

  /** Each cell is this much narrower than the next width that is tried. */
  private static final double RUNG = 0.8;

  /** A layout with more cells is only priced. */
  private static final int MOST_CELLS = 3000;

  private static final int MOST_WAVES = 24;

  /** Claims that vary less leave more waves in ψ than a mesh can follow. */
  static final double LEAST_VARIATION = 0.15;

  private final Problem problem;
  private final int degree;
  private final double income;
  private final double logShare;
  private final double origin;
  private final double dampedWidth;
  private final List<Front> fronts = new ArrayList<>();

  /** The mean loss by some period with the income of one more, and the variance of that loss. */
  private record Front(double position, double variance) {}

  private SurplusCells(Problem problem, int degree) {
    this.problem = problem;
    this.degree = degree;
    income = problem.income();
    logShare = -degree * Math.log(10);
    origin = origin();
    dampedWidth = problem.dampedWidth();
    double settling = Math.ceil(3 / (1 - problem.surplus().counts().alpha()));
    DoubleStream.of(1, Math.min(settling, problem.longestHorizon()), problem.longestHorizon())
        .filter(periods -> periods < 1e15)
        .forEach(periods -> fronts.add(front(periods)));
  }

  /**
   * @param grain if positive, the surplus is counted in whole multiples of it
   * @param breaks ascending points at which ψ jumps or bends
   */
  static List<Cell> of(Problem problem, int degree, double grain, double[] breaks) {
    return new SurplusCells(problem, degree).cells(grain, breaks);
  }

  /** Cells shrink a little as the degree rises, so that two degrees share no blind spot. */
  static double fineness(int degree) {
    return 20.0 / (14 + degree);
  }

  private List<Cell> cells(double grain, double[] breaks) {
    boolean whole = grain > 0;
    double unit = whole ? grain : 1;
    double top = top();
    List<Cell> cells = new ArrayList<>();
    double left = 0;
    double lastWidth = 0;
    int full = 0;
    while (left * unit <= top) {
      double width = cells.size() < MOST_CELLS ? width(left * unit) / unit : 2 * top / unit;
      double right = left + (whole ? Math.max(Math.ceil(width), degree + 1) : width);
      double start = left;
      double[] inside =
          Arrays.stream(breaks)
              .map(x -> whole ? Math.rint(x / unit) : x)
              .filter(x -> x > start + 1e-9 * width && x < right - 1e-9 * width)
              .distinct()
              .toArray();
      int wished = degreeAt(left * unit, width * unit);
      // A cell like the last one shares its equations, which saves more than a degree or two would.
      full =
          problem.infinite() && width == lastWidth && wished <= full && wished > full - 3
              ? full
              : wished;
      lastWidth = width;
      for (int i = 0; i <= inside.length; i++) {
        double end = i < inside.length ? inside[i] : right;
        double part = Math.pow((end - left) / (right - start), 0.4);
        cells.add(new Cell(left, end, (int) Math.ceil(full * part), whole));
        left = end;
      }
    }
    return cells;
  }

  /** The first cell's width. Claims are singular at 0, and so ψ is at −c. */
  private double origin() {
    Scales scales = problem.scales();
    double spread = scales.claim() * Math.sqrt(Math.max(1, income / scales.claim()));
    double nearest =
        Arrays.stream(problem.capitals())
            .map(u -> u + income)
            .filter(v -> v > 0)
            .min()
            .orElse(spread);
    return Math.max(Math.min(spread, income > 0 ? income : nearest / 2), 1e-15 * spread);
  }

  private double top() {
    double reach = problem.largestCapital() + income + origin;
    double far =
        problem.infinite()
            ? Math.max(reach, problem.scales().memory(problem.surplus()))
            : reach + income * problem.longestHorizon();
    double most = income == 0 ? reach : Math.min(far * 30 * degree, 1e300);
    return income + problem.irrelevantFrom(Math.exp(logShare), most);
  }

  private double width(double left) {
    double width = Math.max(left, origin);
    for (Front front : fronts) {
      double deviation = Math.sqrt(front.variance);
      if (left < front.position + 4 * deviation) {
        double passing = Math.sqrt(Math.min(1, (left + origin) / front.position));
        width = Math.min(width, 2 * deviation * passing);
      }
    }
    // Claims of nearly one size leave waves in ψ, which fade as exp(−2π²·cv²·claims).
    Scales scales = problem.scales();
    double claims = Math.max(left, income) / scales.claim();
    double variation = Math.max(scales.variation(), LEAST_VARIATION);
    if (20 * variation * variation * claims < -logShare && left < MOST_WAVES * scales.claim()) {
      double passed = Math.max(1, left / scales.claim());
      width = Math.min(width, 2 * scales.claim() * variation * Math.sqrt(passed));
    }
    // Widths come from one ladder, so that many cells are alike and share their work. Far past the
    // capitals, a width serves two cells and then quadruples.
    double unit = origin * fineness(degree);
    int stride =
        problem.infinite() && width == left && left > 3 * (problem.largestCapital() + income)
            ? 6
            : 1;
    int rung = stride * (int) Math.round(Math.log(width / origin) / Math.log(RUNG) / stride);
    while (fall(left, unit * Math.pow(RUNG, rung)) > FALL && rung < 30) {
      rung++;
    }
    return unit * Math.pow(RUNG, rung);
  }

  /** By how much ln ψ falls across a cell. */
  private double fall(double left, double width) {
    Envelope shortest = problem.shortest();
    boolean shortMatters = shortest.log(left - income) > problem.logLeast() + logShare;
    Envelope envelope = shortMatters ? shortest : problem.longest();
    return envelope.fall(Math.max(0, left - income), width);
  }

  /**
   * Past the capitals only means of ψ matter, whose error is squared, and they matter less as ψ
   * falls.
   */
  private int degreeAt(double left, double width) {
    Envelope envelope = problem.longest();
    double capital = problem.largestCapital();
    double fall = envelope.log(capital) - envelope.log(Math.max(capital, left - income));
    double full =
        degree + (width > dampedWidth ? 1 : 0) + 1.3 * Math.max(0, fall(left, width) - 1.5);
    boolean read = left < Math.min(capital + income + 1.5 * width, 3 * (capital + income));
    return (int) Math.max(2, 0.5 + (read ? full : Math.min(full, 1.5 + 0.6 * full - fall / 5)));
  }

  private Front front(double periods) {
    Surplus surplus = problem.surplus();
    CountMoments moments = CountMoments.at(surplus.counts(), (long) periods);
    double count = moments.totalMean();
    Law claim = surplus.claim();
    Law bulk = claim.layer(0, claim.inverseSurvival(claim.survival(0) / (10 + 10 * count)));
    double variance = count * bulk.variance() + moments.totalVariance() * Math.pow(bulk.mean(), 2);
    double position = count * bulk.mean() - (periods - 1) * income;
    // A front that is wider than its distance from 0 is no front.
    return position > Math.sqrt(variance)
        ? new Front(position, variance)
        : new Front(Double.NEGATIVE_INFINITY, 0);
  }
}
