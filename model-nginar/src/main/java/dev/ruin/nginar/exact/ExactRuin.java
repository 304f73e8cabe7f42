package dev.ruin.nginar.exact;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.nginar.count.TotalCount;
import dev.ruin.nginar.exact.Routes.Route;
import dev.ruin.nginar.surplus.Cumulant;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.spi.Lundberg;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/** ψ on a grid: takes out the special cases, and cuts the rest into {@link Problem}s. */
public final class ExactRuin {
  private static final String CLOSED_FORM = "closed-form";
  private static final String BOUND = "chernoff-bound";

  /** Without a profit in a period, each horizon is a problem; past so many they are only priced. */
  private static final int PLANNED_HORIZONS = 16;

  private static final double SLOW_SECONDS = 2;

  private final Surplus surplus;
  private final Scales scales;
  private final double tolerance;

  private ExactRuin(Surplus surplus, double tolerance) {
    this.surplus = surplus;
    this.scales = Scales.of(surplus.claim());
    this.tolerance = tolerance;
  }

  /** The priced work; an infinite horizon needs a net profit. */
  public static Work<RuinTable<Bracket>> probability(
      Surplus surplus, RuinGrid grid, double tolerance) {
    double[] capitals = grid.capitals();
    if (surplus.claimFree()) {
      return join(
          Arrays.stream(grid.horizons())
              .mapToObj(t -> withoutClaims(surplus, capitals, t))
              .toList());
    }
    double[] horizons = grid.horizons();
    if (surplus.counts().initialMean() == 0 && horizons[0] == 1) {
      Work<RuinTable<Bracket>> first = withoutClaims(surplus, capitals, 1);
      RuinGrid later = new RuinGrid(capitals, Arrays.copyOfRange(horizons, 1, horizons.length));
      return horizons.length == 1
          ? first
          : join(List.of(first, probability(surplus, later, tolerance)));
    }
    ExactRuin ruin = new ExactRuin(surplus, tolerance);
    if (surplus.income() > 0 && surplus.counts().meanCount() > 0) {
      return ruin.rising(capitals, horizons);
    }
    if (horizons.length <= PLANNED_HORIZONS) {
      return ruin.oneByOne(capitals, horizons);
    }
    Cost longest = ruin.alone(capitals, grid.longestHorizon()).cost();
    return new Work<>(
        longest.times(horizons.length), () -> ruin.oneByOne(capitals, horizons).run());
  }

  private static Work<RuinTable<Bracket>> withoutClaims(
      Surplus surplus, double[] capitals, double horizon) {
    return Work.free(
        () ->
            RuinTable.of(
                CLOSED_FORM,
                Arrays.stream(capitals)
                    .mapToObj(u -> Bracket.exactly(surplus.bestCase(u, horizon) < 0 ? 1 : 0))
                    .toList()));
  }

  private Work<RuinTable<Bracket>> oneByOne(double[] capitals, double[] horizons) {
    return join(Arrays.stream(horizons).mapToObj(horizon -> alone(capitals, horizon)).toList());
  }

  /** Without income the surplus only falls, so ψ(u, T) is that of u + cT with no income at all. */
  private Work<RuinTable<Bracket>> alone(double[] capitals, double horizon) {
    double[] periods = {Math.min(horizon, lastPeriodWithClaims())};
    if (surplus.income() > 0) {
      return solve(Problem.of(surplus, scales, capitals, periods));
    }
    double[] left = Arrays.stream(capitals).map(u -> surplus.bestCase(u, horizon)).toArray();
    double[] positive = Arrays.stream(left).filter(u -> u > 0).toArray();
    Work<RuinTable<Bracket>> rest =
        positive.length == 0
            ? Work.free(() -> RuinTable.of(CLOSED_FORM, List.<Bracket>of()))
            : solve(Problem.of(surplus.withIncome(0), scales, positive, periods));
    return rest.map(
        table -> {
          List<Bracket> row = new ArrayList<>();
          for (int i = 0; i < left.length - positive.length; i++) {
            row.add(left[i] < 0 ? Bracket.exactly(1) : anyClaim(periods[0]));
          }
          row.addAll(table.values().get(0));
          return RuinTable.of(table.methods().get(0), row);
        });
  }

  /** Where no new claims arrive, the first period's die out: later ones are too rare to matter. */
  private double lastPeriodWithClaims() {
    CountProcess counts = surplus.counts();
    return counts.meanCount() > 0
        ? Double.POSITIVE_INFINITY
        : 1 + Math.ceil((Problem.LOG_FLOOR - 60) / Math.log(counts.alpha()));
  }

  private Bracket anyClaim(double horizon) {
    TotalCount total = new TotalCount(surplus.counts(), (long) horizon);
    double none = total.logPgfOfExcess(-surplus.claim().survival(0));
    return Bracket.relative(-Math.expm1(none), 1e-11);
  }

  private Work<RuinTable<Bracket>> rising(double[] capitals, double[] horizons) {
    LateRuin late = new LateRuin(new Cumulant(surplus), capitals[capitals.length - 1], tolerance);
    double[] finite = Arrays.stream(horizons).filter(t -> !late.negligibleAfter(t)).toArray();
    List<Work<RuinTable<Bracket>>> parts = new ArrayList<>();
    if (finite.length > 0) {
      Problem.split(surplus, scales, capitals, finite)
          .forEach(problem -> parts.add(solve(problem)));
    }
    if (finite.length < horizons.length) {
      double[] ever = {Double.POSITIVE_INFINITY};
      double[] longer = Arrays.copyOfRange(horizons, finite.length, horizons.length);
      parts.add(
          solve(Problem.of(surplus, scales, capitals, ever))
              .map(t -> late.shorten(t, capitals, longer)));
    }
    return join(parts);
  }

  /** Gives up the farthest tail, by steps, while it would make the work slow. */
  private Work<RuinTable<Bracket>> solve(Problem problem) {
    Work<RuinTable<Bracket>> work = solve(problem, Problem.LOG_FLOOR);
    for (double logFloor : problem.infinite() ? new double[] {-110, -60} : new double[] {-110}) {
      if (problem.logLeast() < logFloor
          && work.cost().seconds() > SLOW_SECONDS
          && (logFloor < -100 || continues())) {
        work = solve(problem, logFloor);
      }
    }
    return work;
  }

  private boolean continues() {
    return new Cumulant(surplus).lundberg().filter(Lundberg::root).isPresent();
  }

  /** Capitals past the reach of a mesh are replaced by the two from which their answers follow. */
  private Work<RuinTable<Bracket>> solve(Problem problem, double logFloor) {
    FarTail far = new FarTail(problem, logFloor);
    if (far.bound(0) < Math.exp(logFloor)) {
      List<Bracket> row =
          Arrays.stream(problem.capitals()).mapToObj(u -> new Bracket(0, 0, far.bound(u))).toList();
      int horizons = problem.horizons().length;
      return Work.free(
          () ->
              new RuinTable<>(
                  Collections.nCopies(horizons, BOUND), Collections.nCopies(horizons, row)));
    }
    double edge = far.edge();
    double[] asked = problem.capitals();
    double[] served =
        DoubleStream.concat(
                Arrays.stream(asked).filter(u -> u <= edge),
                edge < problem.largestCapital()
                    ? DoubleStream.of(edge / 2, edge)
                    : DoubleStream.empty())
            .sorted()
            .distinct()
            .toArray();
    List<Route> routes = Routes.of(problem.at(served), tolerance);
    Cost cost = routes.stream().map(route -> route.work().cost()).reduce(Cost.NONE, Cost::plus);
    return new Work<>(
        cost,
        () -> {
          List<Bracket[][]> parts = routes.stream().map(route -> route.work().run()).toList();
          List<List<Bracket>> rows = new ArrayList<>();
          for (int h = 0; h < problem.horizons().length; h++) {
            List<Bracket> found = new ArrayList<>();
            for (Bracket[][] part : parts) {
              found.addAll(List.of(part[h]));
            }
            rows.add(Arrays.stream(asked).mapToObj(u -> answer(far, served, found, u)).toList());
          }
          return new RuinTable<>(Collections.nCopies(rows.size(), routes.get(0).method()), rows);
        });
  }

  private static Bracket answer(FarTail far, double[] served, List<Bracket> found, double capital) {
    if (capital <= far.edge()) {
      return found.get(Arrays.binarySearch(served, capital)).clamped(0, far.bound(capital));
    }
    Bracket atHalf = found.get(Arrays.binarySearch(served, far.edge() / 2));
    return far.at(capital, atHalf, found.get(served.length - 1).clamped(0, 1));
  }

  /** The parts' horizons one after the other. */
  static <T> Work<RuinTable<T>> join(List<Work<RuinTable<T>>> parts) {
    Cost cost = parts.stream().map(Work::cost).reduce(Cost.NONE, Cost::plus);
    return new Work<>(
        cost, () -> parts.stream().map(Work::run).reduce(RuinTable::then).orElseThrow());
  }
}
