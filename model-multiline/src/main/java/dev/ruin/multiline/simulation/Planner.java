package dev.ruin.multiline.simulation;

import dev.ruin.contract.result.Refusal;
import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.simulation.Negligible.Event;
import dev.ruin.multiline.simulation.Points.Point;
import dev.ruin.multiline.simulation.ProfileEstimator.Deficits;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.SimulationQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Chooses an estimator for each point of one query, and lets similar points share their paths. */
final class Planner {
  /** Where no change of measure brings the weights below this, ruin is common. */
  private static final double LOG_COMMON = Math.log(0.25);

  /**
   * Horizons within this factor share paths. A much shorter one needs many more, but cheap ones.
   */
  private static final double BAND = 5;

  /** Control variates need an estimator for each horizon. */
  private static final int MOST_CONTROLLED_HORIZONS = 3;

  /** Points that are served under the design of the rarest among them. */
  private record Group(Planned leader, List<Point> members) {}

  private final Book book;
  private final SimulationQuery query;
  private final RandomStream pilot;
  private final LargeClaims claims;
  private final Designs designs;
  private final Mixtures mixtures;
  private final Ladders ladders;
  private final double coefficient;

  Planner(Book book, SimulationQuery query, RandomStream pilot) {
    this.book = book;
    this.query = query;
    this.pilot = pilot;
    claims = new LargeClaims(book);
    designs = new Designs(book, claims, query.grid());
    mixtures = new Mixtures(book, claims, designs, query);
    ladders = new Ladders(book, claims, designs, query.relativeError());
    coefficient = designs.uncapped().map(Tilts::root).filter(Double::isFinite).orElse(0.0);
  }

  List<RuinEstimator> estimators() {
    List<Point> negligible = new ArrayList<>();
    List<Point> common = new ArrayList<>();
    List<Planned> conditioned = new ArrayList<>();
    List<Planned> laddered = new ArrayList<>();
    List<Planned> weighted = new ArrayList<>();
    Survivals survivals = new Survivals(book, claims);

    for (Point point : points(query.grid())) {
      Cancellation.check();
      boolean endless = point.horizon() == Double.POSITIVE_INFINITY;
      if (book.trivialRuinProbability(point.capital(), point.horizon()).orElse(1) == 0) {
        negligible.add(point);
      } else if (endless && !book.hasNetProfit()) {
        requireLoss();
        common.add(point);
      } else if (query.profile() || !survivals.take(point)) {
        Design design = designs.of(point.capital(), point.horizon());
        Planned planned = new Planned(point, design);
        boolean ladder = endless && !query.profile();
        if (design.logSize() < Tilts.LOG_UNDERFLOW) {
          negligible.add(point);
        } else if (!endless && isCommon(point, design)) {
          common.add(point);
        } else if (ladder && ladders.shouldCondition(planned, () -> alone(planned), pilot)) {
          conditioned.add(planned);
        } else if (ladder && ladders.canTilt()) {
          laddered.add(planned);
        } else {
          requireTimelyRuin(point);
          weighted.add(planned);
        }
      }
    }
    List<RuinEstimator> estimators = new ArrayList<>();
    bands(common, Point::horizon).forEach(band -> estimators.addAll(plain(band)));
    for (List<Planned> band : bands(weighted, planned -> planned.point().horizon())) {
      groups(band).forEach(group -> estimators.add(weighted(group)));
    }
    estimators.addAll(ladders.tilted(laddered));
    estimators.addAll(ladders.conditional(conditioned, pilot));
    estimators.addAll(survivals.estimators());
    if (!negligible.isEmpty()) {
      Event event = query.profile() ? Event.PROFILED_RUIN : Event.RUIN;
      estimators.add(new Negligible(Points.of(negligible), event));
    }
    return estimators;
  }

  private static List<Point> points(RuinGrid grid) {
    List<Point> points = new ArrayList<>();
    for (int row = 0; row < grid.horizons().length; row++) {
      for (int column = 0; column < grid.capitals().length; column++) {
        points.add(Point.of(grid, column, row));
      }
    }
    return points;
  }

  /** Cuts items, which are in the order of their horizons, into runs of similar horizons. */
  private static <T> List<List<T>> bands(List<T> items, ToDoubleFunction<T> horizon) {
    List<List<T>> bands = new ArrayList<>();
    for (int from = 0, to = 0; from < items.size(); from = to) {
      double longest = BAND * horizon.applyAsDouble(items.get(from));
      while (to < items.size() && horizon.applyAsDouble(items.get(to)) <= longest) {
        to++;
      }
      bands.add(items.subList(from, to));
    }
    return bands;
  }

  private void requireLoss() {
    double income = book.steadyIncome() + book.expectedPremiums();
    if (!(income < book.expectedClaims() * (1 - 1e-9))) {
      throw Refusal.of(
          "calculation.horizon",
          "expected income equals expected claims, so the time to ruin has no mean and paths"
              + " without a horizon do not end; use a finite horizon");
    }
  }

  private boolean isCommon(Point point, Design design) {
    // Only under a tilt of at least R is e^(R·deficit) × weight bounded.
    if (design.logSize() < LOG_COMMON || (query.profile() && coefficient > 0)) {
      return false;
    }
    // Over many times the time in which ruin comes, a plain path mostly idles far from it.
    double root = design.tilts().root();
    return root * claims.gain() * point.horizon() < (design.capped() ? 30 : 4);
  }

  private void requireTimelyRuin(Point point) {
    if (point.horizon() == Double.POSITIVE_INFINITY && claims.tailIndex() <= 1.5) {
      throw Refusal.of(
          "calculation.horizon",
          "with a claim's tail index of 1.5 or less, ruin can come so late that this cannot be"
              + " simulated without a horizon; use the exact method or a finite horizon");
    }
  }

  private List<RuinEstimator> plain(List<Point> members) {
    Points all = Points.of(members);
    if (query.profile()
        || all.horizons().length > MOST_CONTROLLED_HORIZONS
        || all.capitals().length > ControlledEstimator.MOST_CAPITALS) {
      return List.of(following(all, mixtures.plain(all), 0));
    }
    List<RuinEstimator> estimators = new ArrayList<>();
    for (double horizon : all.horizons()) {
      Points row = Points.of(members.stream().filter(p -> p.horizon() == horizon).toList());
      Mixture mixture = mixtures.plain(row);
      estimators.add(
          ControlledEstimator.of(book, row, mixture, query.relativeError(), pilot)
              .orElseGet(() -> following(row, mixture, 0)));
    }
    return estimators;
  }

  private List<Group> groups(List<Planned> planned) {
    List<Group> groups = new ArrayList<>();
    for (Planned next : Planned.rarestFirst(planned)) {
      Optional<Group> found = groups.stream().filter(group -> serves(group, next)).findFirst();
      Group group = found.orElseGet(() -> new Group(next, new ArrayList<>()));
      group.members.add(next.point());
      if (found.isEmpty()) {
        groups.add(group);
      }
    }
    return groups;
  }

  private boolean serves(Group group, Planned other) {
    Design design = group.leader.design();
    Point point = other.point();
    return group.leader.admits(other)
        && designs.logSizeAt(design, point.capital(), point.horizon())
            <= other.logSize() + Planned.LOG_TOLERANCE;
  }

  private RuinEstimator alone(Planned planned) {
    return weighted(new Group(planned, List.of(planned.point())));
  }

  private RuinEstimator weighted(Group group) {
    Points points = Points.of(group.members);
    double logScale = Math.max(Math.min(group.leader.logSize(), 0), Math.log(1e-300));
    return following(points, mixtures.of(group.leader.design(), points), logScale);
  }

  private RuinEstimator following(Points points, Mixture mixture, double logScale) {
    double[] levels = Walk.levels(book, points.capitals());
    if (!query.profile()) {
      return new PassageEstimator(points, levels, mixture, logScale, mixtures.policyRate());
    }
    Deficits deficits =
        claims.mildUnder(coefficient) && coefficient > 0 ? Deficits.DRAWN : Deficits.EXPECTED;
    return new ProfileEstimator(
        points,
        levels,
        mixture,
        logScale,
        coefficient,
        claims.tailIndex() <= 2 ? Deficits.OMITTED : deficits);
  }
}
