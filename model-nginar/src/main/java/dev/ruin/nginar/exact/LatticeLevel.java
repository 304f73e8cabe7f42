package dev.ruin.nginar.exact;

import dev.ruin.nginar.exact.Envelope.Tilt;
import dev.ruin.nginar.exact.Passes.Pass;
import dev.ruin.nginar.exact.Passes.Point;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.lattice.Lattice;
import dev.ruin.numerics.transform.Fft;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.DoubleUnaryOperator;

/**
 * ψ at one fineness: the first periods on a lattice, and any later ones on polynomials. Each
 * bracket holds only what a comparison with another fineness would not show.
 */
final class LatticeLevel {
  /** e^(2 × this) does not overflow. */
  private static final double LARGEST_TILT = 300;

  /** Rounding at a capital of 0 grows by at most e^this for the sake of a heavy tail. */
  private static final double LARGEST_FACTOR = 10;

  private final Problem problem;
  private final Discretisation layout;
  private final Spacing spacing;
  private final boolean onAtoms;
  private final int periods;
  private final Passes passes;

  /** ψ with some periods left, as polynomials, and its relative error at a capital. */
  private record Later(Chain chain, double[][] function, DoubleUnaryOperator error) {}

  /**
   * @param onAtoms whether every claim is a multiple of the step, which is then not halved
   * @param periods the most that run on the lattice
   */
  LatticeLevel(Discretisation layout, Spacing spacing, boolean onAtoms, int periods) {
    this.problem = layout.problem();
    this.layout = layout;
    this.spacing = spacing;
    this.onAtoms = onAtoms;
    this.periods = periods;
    passes = new Passes(problem, periods, onAtoms ? spacing.step() : 0, layout.grain());
  }

  /** The surplus that so many periods can reach, as far as it matters. */
  static double extent(Problem problem, int periods, int degree) {
    double reached = problem.largestCapital() + (periods - 1) * problem.income();
    return problem.income() + problem.irrelevantFrom(Math.pow(10, -degree - 1), reached);
  }

  Work<Bracket[][]> work() {
    double nodes = layout.counts().nodes();
    double points = points(onAtoms ? spacing : spacing.halved());
    double step = nodes * (2.5 * Fft.cost(2 * points).seconds() + 0.3e-9 * nodes * points);
    double seconds = (onAtoms ? 1 : 1.5) * (passes.steps() + 4) * step;
    double later = problem.longestHorizon() - periods;
    Cost rest = later > 0 ? layout.cost(later) : layout.counts().cost();
    double reading = later > 0 ? 3e-8 * nodes * points * passes.all().size() : 0;
    double bytes = 8 * (nodes + 8) * (Fft.sizeFor(2 * points) + 5 * points);
    return new Work<>(
        new Cost(seconds + reading + rest.seconds(), bytes + rest.bytes()), this::run);
  }

  private double points(Spacing lattice) {
    double margin = 16 + 4 * Math.sqrt(periods);
    return Math.ceil(extent(problem, periods, layout.degree()) / lattice.step() + margin);
  }

  private Bracket[][] run() {
    CountGrid grid = new CountGrid(layout.counts());
    Map<Double, Later> later = problem.longestHorizon() > periods ? later(grid) : Map.of();
    Bracket[][] coarse = run(grid, later, spacing);
    if (onAtoms) {
      return coarse;
    }
    Bracket[][] fine = run(grid, later, spacing.halved());
    for (int h = 0; h < fine.length; h++) {
      for (int u = 0; u < fine[h].length; u++) {
        // Richardson's step for an error in step².
        double correction = (fine[h][u].value() - coarse[h][u].value()) / 3;
        double error = fine[h][u].error() + Math.abs(correction) / 4;
        fine[h][u] = Bracket.within(fine[h][u].value() + correction, error);
      }
    }
    return fine;
  }

  private Map<Double, Later> later(CountGrid grid) {
    Chain chain = layout.chain(grid);
    if (problem.infinite()) {
      FixedPoint.Solution ruin = layout.solve(layout.equation(chain), chain.payoff(0));
      Later ever = new Later(chain, ruin.function(), u -> layout.solverError(ruin, u));
      return Map.of(Double.POSITIVE_INFINITY, ever);
    }
    Map<Double, Later> later = new HashMap<>();
    double[][] function = chain.payoff(0);
    double done = 0;
    for (double horizon : problem.horizons()) {
      if (horizon > periods) {
        chain.advance(function, (long) (horizon - periods - done));
        done = horizon - periods;

        later.put(
            done, new Later(chain, Chain.copy(function), u -> GalerkinRuin.rounding(horizon)));
      }
    }
    return later;
  }

  private Bracket[][] run(CountGrid grid, Map<Double, Later> later, Spacing lattice) {
    int points = (int) points(lattice);
    double step = lattice.step();
    Tilt tilt = tilt(step * points, later.isEmpty());
    Lattice claim = Lattice.of(problem.surplus().claim(), step, points);
    LatticeChain chain = new LatticeChain(grid, claim, tilt.r() * step);
    Bracket[][] answers = new Bracket[problem.horizons().length][problem.capitals().length];
    for (Map.Entry<Pass, NavigableMap<Integer, List<Point>>> entry : passes.all().entrySet()) {
      Pass pass = entry.getKey();
      Later rest = later.get(pass.later());
      double[][] function = new double[grid.size()][points];
      if (rest != null) {
        sample(rest, onAtoms ? pass.phase() : 0.5, step, function);
        function = chain.tilted(function);
      }
      for (int n = 1; n <= entry.getValue().lastKey(); n++) {
        chain.pay(function);
        List<Point> due = entry.getValue().getOrDefault(n, List.of());
        double[] start = due.isEmpty() ? new double[0] : chain.start();
        for (Point point : due) {
          double capital = problem.capitals()[point.capital()];
          Bracket value = read(start, lattice, capital + problem.income());
          double relative = 1e-12 + (rest == null ? 0 : rest.error.applyAsDouble(capital));
          double rounding = 1e-15 * (10 + n) * Math.exp(tilt.logBound(capital));
          answers[point.horizon()][point.capital()] =
              Bracket.within(
                  value.value(), value.error() + rounding + relative * Math.abs(value.value()));
        }
        chain.earn(earned(pass.phase(), n, step), function);
      }
    }
    return answers;
  }

  /**
   * The logarithm of Chernoff's factor is convex, so a share of a tilt has at most that share of
   * it.
   */
  private Tilt tilt(double extent, boolean alone) {
    Surplus surplus = problem.surplus();
    double capital = problem.largestCapital();
    Tilt best = problem.longest().safeTiltAt(capital);
    double share = 1;
    if (alone && surplus.claim().mgfEdge() == 0) {
      // Any claim past the lattice ruins, so a heavy tail may be cut there and then tilted.
      Surplus cut =
          new Surplus(surplus.counts(), surplus.claim().layer(0, extent), surplus.income());
      best = Envelope.of(cut, problem.longestHorizon(), capital).tiltAt(capital);
      share = best.logFactor() > LARGEST_FACTOR ? LARGEST_FACTOR / best.logFactor() : 1;
    }
    share = Math.min(share, LARGEST_TILT / (best.r() * extent));
    return new Tilt(share * best.r(), share * best.logFactor(), 0);
  }

  private void sample(Later rest, double phase, double step, double[][] function) {
    for (int k = 0; k < function.length; k++) {
      for (int i = 0; i < function[k].length; i++) {
        double position = layout.position((i + phase + 1e-8) * step);
        function[k][i] = rest.chain.mesh().value(rest.function[k], position);
      }
    }
  }

  private Bracket read(double[] start, Spacing lattice, double amount) {
    return onAtoms
        ? Bracket.exactly(start[(int) Spacing.floor(amount / lattice.step())])
        : Bracket.within(lattice.read(start, amount), lattice.roughness(start, amount));
  }

  /** The points earned in the n-th period before the end of a pass. */
  private double earned(double phase, int n, double step) {
    double points = problem.income() / step;
    if (onAtoms) {
      return Spacing.floor(phase - (n - 1) * points) - Spacing.floor(phase - n * points);
    }
    return Math.abs(points - Math.rint(points)) < 1e-9 ? Math.rint(points) : points;
  }
}
