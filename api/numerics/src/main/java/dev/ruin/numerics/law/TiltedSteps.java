package dev.ruin.numerics.law;

import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Draws from a tilted window by rejection under a step function. Cells are halved until few draws
 * need the density. An unbounded law is cut where less than 2^−64 of the tilted mass is left.
 */
final class TiltedSteps implements Sampler.Remainder {
  private static final int MAX_CELLS = 8192;
  private static final double SLOW_SHARE = 0.03;

  private final Window window;
  private final double r;
  private final double logMgf;
  private final List<Cell> cells = new ArrayList<>();

  /**
   * A step over [from, to]. Where the density has a pole, the height is +∞ and draws come from the
   * untilted law's quantiles.
   */
  private record Cell(double from, double to, double logHeight, double weight, double squeeze) {
    double slack() {
      return weight * (1 - squeeze);
    }

    boolean hasPole() {
      return logHeight == Double.POSITIVE_INFINITY;
    }
  }

  private TiltedSteps(Window window, double r) {
    this.window = window;
    this.r = r;
    logMgf = Math.log(Laws.requireTiltable(window.mgfDerivative(r, 0), r));
  }

  static Sampler sampler(Window window, double r) {
    return new TiltedSteps(window, r).build();
  }

  private Sampler build() {
    double[] edges = window.edges(r, window.reach(r, 0));
    double reach = edges[edges.length - 1];
    cells.add(atom(0, Math.log(window.law().cdf(window.from()))));
    cells.add(new Cell(0, edges[0], 0, 0, 1));
    cells.addAll(refine(edges));
    cells.add(atom(reach, reach == window.width() ? window.logTopMass() : Math.log(0)));
    double[] ends = new double[cells.size() + 1];
    for (int i = 0; i < cells.size(); i++) {
      ends[i + 1] = cells.get(i).to;
    }
    return Sampler.steps(
        ends,
        cells.stream().mapToDouble(Cell::weight).toArray(),
        cells.stream().mapToDouble(Cell::squeeze).toArray(),
        this);
  }

  private List<Cell> refine(double[] edges) {
    var open = new PriorityQueue<Cell>(Comparator.comparingDouble(cell -> -cell.slack()));
    List<Cell> done = new ArrayList<>();
    for (int i = 1; i < edges.length; i++) {
      open.add(cell(edges[i - 1], edges[i]));
    }
    for (int size = open.size(); size < MAX_CELLS; size++) {
      if (size % 64 == 0 && open.stream().mapToDouble(Cell::slack).sum() < SLOW_SHARE) {
        break;
      }
      Cell worst = open.remove();
      if (worst.hasPole() && worst.to < 1e-15 * edges[1]) {
        done.add(worst);
      } else {
        double middle = worst.from / 2 + worst.to / 2;
        open.add(cell(worst.from, middle));
        open.add(cell(middle, worst.to));
      }
    }
    done.addAll(open);
    done.sort(Comparator.comparingDouble(Cell::from).thenComparingDouble(Cell::to));
    return done;
  }

  private Cell atom(double y, double logMass) {
    return new Cell(y, y, 0, Math.exp(logMass + r * y - logMgf), 1);
  }

  private Cell cell(double a, double b) {
    double[] bounds = window.law().logDensityBounds(window.from() + a, window.from() + b, r);
    double logHeight = bounds[1] + r * a;
    if (logHeight == Double.POSITIVE_INFINITY) {
      double weight = window.law().cdf(b) * Math.exp(Math.max(r * b, 0) - logMgf);
      return new Cell(a, b, logHeight, weight, 0);
    }
    double weight = a < b ? (b - a) * Math.exp(logHeight - logMgf) : 0;
    return new Cell(a, b, logHeight, weight, weight > 0 ? Math.exp(bounds[0] - bounds[1]) : 1);
  }

  @Override
  public double draw(int index, double height, RandomStream random) {
    Cell cell = cells.get(index);
    if (cell.hasPole()) {
      double y = window.law().quantile(random.uniform() * window.law().cdf(cell.to));
      return height < Math.exp(r * y - Math.max(r * cell.to, 0)) ? y : Double.NaN;
    }
    double y = cell.from + (cell.to - cell.from) * random.uniform();
    return height < Math.exp(window.logDensity(y) + r * y - cell.logHeight) ? y : Double.NaN;
  }
}
