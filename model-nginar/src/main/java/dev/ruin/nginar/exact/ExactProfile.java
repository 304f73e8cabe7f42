package dev.ruin.nginar.exact;

import dev.ruin.nginar.surplus.Cumulant;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.galerkin.ClaimMatrix;
import dev.ruin.numerics.galerkin.Gmres;
import dev.ruin.numerics.galerkin.Mesh;
import dev.ruin.numerics.law.Law;
import dev.ruin.spi.Lundberg;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinProfile;
import dev.ruin.spi.RuinTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The time and deficit of ruin, from the recursion of ψ with other payoffs at ruin (Gerber and
 * Shiu's functions). It is offered where polynomials alone serve ψ and the income is positive.
 */
public final class ExactProfile {
  private static final double INFINITE = Double.POSITIVE_INFINITY;

  /** What is paid at ruin. The first three are the mesh's functions on the negative axis. */
  private enum Payoff {
    ONE(0),
    DEFICIT(1),
    /** e^(R·deficit) − 1. */
    FACTOR(2),
    TIME(3);

    final int index;

    Payoff(int index) {
      this.index = index;
    }
  }

  private final Problem problem;
  private final Law claim;
  private final double coefficient;

  /** Those whose expectation is finite. */
  private final List<Payoff> payoffs = new ArrayList<>(List.of(Payoff.ONE));

  private ExactProfile(Problem problem, double coefficient) {
    this.problem = problem;
    this.coefficient = coefficient;
    claim = problem.surplus().claim();
    boolean finite = claim.tailIndex() > (problem.infinite() ? 2 : 1);
    if (finite) {
      payoffs.add(Payoff.DEFICIT);
    }
    if (coefficient > 0) {
      payoffs.add(Payoff.FACTOR);
    }
    if (finite || !problem.infinite()) {
      payoffs.add(Payoff.TIME);
    }
  }

  /** The priced work, or empty where it is left to simulation. */
  public static Optional<Work<RuinTable<RuinProfile>>> of(
      Surplus surplus, RuinGrid grid, double tolerance) {
    boolean ever = Double.isInfinite(grid.longestHorizon());
    if (surplus.claimFree()
        || (surplus.counts().initialMean() == 0 && grid.horizons()[0] == 1)
        || !(surplus.income() > 0 && surplus.counts().meanCount() > 0)
        || (ever && !(surplus.drift() > 1e-9 * surplus.income()))) {
      return Optional.empty();
    }
    Scales scales = Scales.of(surplus.claim());
    double r =
        new Cumulant(surplus).lundberg().map(Lundberg::coefficient).map(Bracket::value).orElse(0.0);
    double[] finite = Arrays.stream(grid.horizons()).filter(Double::isFinite).toArray();
    List<Problem> problems = new ArrayList<>();
    if (finite.length > 0) {
      problems.addAll(Problem.split(surplus, scales, grid.capitals(), finite));
    }
    if (ever) {
      problems.add(Problem.of(surplus, scales, grid.capitals(), new double[] {INFINITE}));
    }
    for (Problem problem : problems) {
      if (new FarTail(problem, Problem.LOG_FLOOR).edge() < problem.largestCapital()
          || Routes.roughCapitals(problem, tolerance) > 0) {
        return Optional.empty();
      }
    }
    return Optional.of(
        ExactRuin.join(
            problems.stream().map(p -> new ExactProfile(p, r).work(tolerance)).toList()));
  }

  /** A ratio has the errors of both its terms. */
  private Work<RuinTable<RuinProfile>> work(double tolerance) {
    Breaks breaks = new Breaks(problem);
    double growth = claim.mgf(coefficient);
    return GalerkinRuin.refine(
            problem,
            degree ->
                curves(
                    Discretisation.of(
                        problem, breaks, degree, 0, growth, GalerkinRuin.mostBreaks(degree))),
            tolerance / 2)
        .map(this::table);
  }

  private Work<Curve[]> curves(Discretisation layout) {
    Cost tails = new Cost((coefficient > 0 ? 1e-7 : 1e-9) * 1000 * claim.nanosPerValue(), 0);
    Cost cost = layout.cost(problem.longestHorizon() * payoffs.size()).plus(tails);
    return new Work<>(
        problem.infinite() ? cost.times(3) : cost,
        () -> {
          Mesh mesh = new Mesh(layout.cells(), Payoff.TIME.index);
          Chain chain =
              Chain.of(new CountGrid(layout.counts()), mesh, claims(mesh), problem.income());
          return problem.infinite() ? ultimate(layout, chain) : finite(chain);
        });
  }

  private ClaimMatrix claims(Mesh mesh) {
    ClaimMatrix matrix = ClaimMatrix.of(mesh, claim);
    if (payoffs.contains(Payoff.DEFICIT)) {
      double flux = problem.infinite() ? claim.secondStopLoss(mesh.top()) / 2 : 0;
      matrix =
          matrix.withPenalty(mesh, Payoff.DEFICIT.index, 0, claim.mean(), claim::stopLoss, flux);
    }
    if (payoffs.contains(Payoff.FACTOR)) {
      double excess = claim.mgfMinusOne(coefficient);
      DoubleUnaryOperator tail = u -> claim.layer(u, INFINITE).mgfMinusOne(coefficient);
      double flux = (tail.applyAsDouble(mesh.top()) / coefficient) - claim.stopLoss(mesh.top());
      matrix = matrix.withPenalty(mesh, Payoff.FACTOR.index, excess, excess, tail, flux);
    }
    return matrix;
  }

  /** E(τ; ruin) = ψ + its own value a period later. */
  private Curve[] ultimate(Discretisation layout, Chain chain) {
    FixedPoint equation = layout.equation(chain);
    FixedPoint.Solution ruin = layout.solve(equation, chain.payoff(0));
    Curve[] curves = new Curve[payoffs.size()];
    for (int i = 0; i < curves.length; i++) {
      Payoff payoff = payoffs.get(i);
      double[][] source =
          payoff == Payoff.TIME ? timeSource(chain, ruin) : chain.payoff(payoff.index);
      FixedPoint.Solution found = i == 0 ? ruin : layout.solve(equation, source);
      double[] start = chain.start(found.function());
      if (payoff == Payoff.TIME) {
        Gmres.add(start, 1, curves[0].coefficients());
      }
      curves[i] =
          new Curve(
              chain.mesh(), start, u -> layout.solverError(found, u) + layout.solverError(ruin, u));
    }
    return curves;
  }

  /** The integral of ψ above the top is that of its heavy-tailed asymptote, or else next to 0. */
  private double[][] timeSource(Chain chain, FixedPoint.Solution ruin) {
    Surplus surplus = problem.surplus();
    double above = claim.secondStopLoss(chain.mesh().top()) / 2;
    double[][] source = Chain.copy(ruin.function());
    for (double[] row : source) {
      row[0] = 0;
      row[row.length - 1] = above * surplus.counts().meanCount() / surplus.drift();
    }
    return source;
  }

  /** E(τ; τ ≤ T) = Σ n·(ψ_n − ψ_{n−1}). */
  private Curve[] finite(Chain chain) {
    double[] horizons = problem.horizons();
    Curve[] curves = new Curve[horizons.length * payoffs.size()];
    double[][] unpaid = chain.zero();
    double[][] scratch = chain.zero();
    for (int i = 0; i < payoffs.size() - 1; i++) {
      double[][] function = chain.payoff(payoffs.get(i).index);
      double[] before = new double[chain.mesh().size()];
      double[] time = before.clone();
      for (long n = 1, h = 0; h < horizons.length; n++) {
        chain.pay(function, unpaid);
        double[] start = chain.counts().expectFirst(unpaid);
        Gmres.add(before, -1, start);
        Gmres.add(time, (double) -n, before);
        before = start.clone();
        if ((double) n == horizons[(int) h]) {
          double rounding = GalerkinRuin.rounding(10.0 * n);
          int first = (int) h++ * payoffs.size();
          curves[first + i] = new Curve(chain.mesh(), start, u -> rounding);
          if (i == 0) {
            curves[first + payoffs.size() - 1] =
                new Curve(chain.mesh(), time.clone(), u -> rounding);
          }
        }
        chain.earn(unpaid, scratch, function);
      }
    }
    return curves;
  }

  private RuinTable<RuinProfile> table(Bracket[][] rows) {
    RuinProfile[][] profiles =
        new RuinProfile[problem.horizons().length][problem.capitals().length];
    for (int h = 0; h < profiles.length; h++) {
      for (int u = 0; u < profiles[h].length; u++) {
        profiles[h][u] =
            new RuinProfile(
                rows[h * payoffs.size()][u].clamped(0, 1),
                Bracket.exactly(0),
                givenRuin(rows, Payoff.TIME, h, u),
                givenRuin(rows, Payoff.DEFICIT, h, u),
                givenRuin(rows, Payoff.FACTOR, h, u));
      }
    }
    return RuinTable.of(GalerkinRuin.METHOD, profiles);
  }

  private @Nullable Bracket givenRuin(Bracket[][] rows, Payoff payoff, int horizon, int capital) {
    int first = horizon * payoffs.size();
    Bracket ruin = rows[first][capital];
    if (!payoffs.contains(payoff) || !(ruin.lower() > 0)) {
      return null;
    }
    Bracket sum = rows[first + payoffs.indexOf(payoff)][capital];
    double base = payoff == Payoff.FACTOR ? 1 : 0;
    return new Bracket(
        base + sum.value() / ruin.value(),
        base + sum.lower() / ruin.upper(),
        Math.min(Double.MAX_VALUE, base + sum.upper() / ruin.lower()));
  }
}
