package dev.ruin.nginar.exact;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.galerkin.Cell;
import dev.ruin.numerics.galerkin.ClaimMatrix;
import dev.ruin.numerics.galerkin.Mesh;
import dev.ruin.numerics.law.Law;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The cells of counts and surplus at one degree, which are priced before any matrix is made.
 *
 * @param grain if positive, claims and income are whole multiples of it, and so is the surplus
 */
record Discretisation(
    Problem problem, int degree, double grain, CountCells counts, List<Cell> cells) {

  /**
   * @param growth see {@link CountCells#of}
   * @param most the breaks that become edges of cells
   */
  static Discretisation of(
      Problem problem, Breaks breaks, int degree, double grain, double growth, int most) {
    double[] edges = breaks.largest(most, Math.pow(10, -degree));
    return new Discretisation(
        problem,
        degree,
        grain,
        CountCells.of(problem, degree, growth),
        SurplusCells.of(problem, degree, grain, edges));
  }

  /** An amount as the mesh counts it. */
  double position(double amount) {
    return grain > 0 ? Math.floor(amount / grain * (1 + 1e-13) + 1e-9) : amount;
  }

  /** The chain for ψ alone. */
  Chain chain(CountGrid grid) {
    Mesh mesh = new Mesh(cells, 1);
    Law claim = problem.surplus().claim();
    ClaimMatrix matrix = ClaimMatrix.of(mesh, grain > 0 ? claim.scaled(1 / grain) : claim);
    return Chain.of(grid, mesh, matrix, position(problem.income()));
  }

  FixedPoint equation(Chain chain) {
    return new FixedPoint(chain, grain > 0 ? Double.POSITIVE_INFINITY : problem.dampedWidth());
  }

  FixedPoint.Solution solve(FixedPoint equation, double[][] source) {
    double reach = position(problem.largestCapital() + problem.income());
    double tolerance = Math.max(1e-13, Math.pow(10, -degree - 2));
    return equation.solve(source, this::guess, reach, tolerance);
  }

  /** The relative error of an infinite horizon that no change of degree need show. */
  double solverError(FixedPoint.Solution solution, double capital) {
    // Each period rounds, and a path stays within a cell for its width over the drift.
    double length = capital + problem.scales().memory(problem.surplus());
    double periods = length / problem.surplus().drift();
    double claims = 1 + problem.surplus().counts().meanCount();
    return 100 * solution.residual() + 1e-12 + 2e-16 * claims * periods;
  }

  /** Of making the chain and stepping so many periods; for infinitely many, of the fixed point. */
  Cost cost(double periods) {
    double nodes = counts.nodes();
    double size = cells.stream().mapToInt(Cell::size).sum();
    double triangle = size * (size + degree) / 2;
    double products = nodes * (1 + Math.log(Math.max(1, counts.end() / nodes)) / 2);
    Law claim = problem.surplus().claim();
    double atoms = claim.atoms().size() * (grain > 0 ? 4000.0 : 60) * cells.size();
    double making =
        15 * Math.pow(size / cells.size(), 2) * triangle + atoms + 3000 * claim.nanosPerValue();
    double step = nodes * (0.6 * triangle + size * (0.3 * nodes + 3 * degree));
    double nanos = making + 0.1 * products * triangle * size;
    double bytes = 8 * (nodes + 12) * triangle;
    if (Double.isInfinite(periods)) {
      Set<FixedPoint.Shape> shapes = new HashSet<>();
      double steps = 15 + 2.0 * cells.size();
      for (Cell cell : cells) {
        double block =
            cell.width() > FixedPoint.WIDE * position(problem.income()) ? nodes * cell.size() : 0;
        boolean first = shapes.add(FixedPoint.Shape.of(cell));
        nanos += block * block * ((first ? 0.12 * block : 0) + 0.8 * steps);
        bytes += first ? 8 * block * block : 0;
      }
      nanos += steps * (2 * step + nodes * size * steps / 2);
      bytes += 8 * nodes * size * Math.min(2 * steps, FixedPoint.MOST_STEPS);
    } else {
      nanos += periods * step;
    }
    return counts.cost().plus(new Cost(1e-9 * nanos, bytes));
  }

  /** A last count of x costs about as much as its descendants do. */
  private double guess(double count, double position) {
    CountProcess process = problem.surplus().counts();
    double capital = position * (grain > 0 ? grain : 1) - problem.income();
    double descendants = count * process.alpha() / (1 - process.alpha());
    double poorer = capital - descendants * problem.surplus().claim().mean();
    return Math.exp(problem.longest().log(Math.max(0, poorer)));
  }
}
