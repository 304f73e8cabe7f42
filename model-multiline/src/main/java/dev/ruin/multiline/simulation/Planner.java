package dev.ruin.multiline.simulation;

import dev.ruin.contract.result.Refusal;
import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.multiline.simulation.Points.Point;
import dev.ruin.multiline.simulation.ProfileEstimator.Deficits;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.SimulationQuery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Chooses an estimator for each point of one query, and lets similar points share their paths. */
final class Planner {
  /** Where no change of measure brings the weights below this, ruin is common. */
  private static final double LOG_COMMON = Math.log(0.25);

  /** A point may join a group under whose measure its weights are e times those of its own. */
  private static final double LOG_TOLERANCE = 1;

  /** Within a group, ln ψ spans no more than this, so that z⁴ stays a double. */
  private static final double LOG_SPAN = 50;

  /** Control variates need an estimator for each horizon. */
  private static final int MOST_CONTROLLED_HORIZONS = 3;

  private record Planned(Point point, Design design) {
    double logSize() {
      return design.logSize();
    }
  }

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
    designs = new Designs(book, claims, query.grid().largestCapital());
    mixtures = new Mixtures(book, claims, designs, query);
    ladders = new Ladders(book, claims, designs, query.relativeError());
    coefficient = designs.uncapped().map(Tilts::root).filter(Double::isFinite).orElse(0.0);
  }

  List<RuinEstimator> estimators() {
    List<Point> negligible = new ArrayList<>();
    List<Point> common = new ArrayList<>();
    List<Planned> laddered = new ArrayList<>();
    List<Planned> weighted = new ArrayList<>();
    boolean jumpsCanRuin = book.lines().stream().anyMatch(Line::canLose);
    for (Point point : points(query.grid())) {
      Cancellation.check();
      boolean endless = point.horizon() == Double.POSITIVE_INFINITY;
      if (!jumpsCanRuin && book.volatility() == 0 && !drainsBy(point)) {
        negligible.add(point);
      } else if (endless && !book.hasNetProfit()) {
        requireLoss();
        common.add(point);
      } else {
        Design design = designs.of(point.capital(), point.horizon());
        if (design.logSize() < Tilts.LOG_UNDERFLOW) {
          negligible.add(point);
        } else if (!endless && isCommon(point, design)) {
          common.add(point);
        } else if (endless && design.capped() && suitsLadder(point, design)) {
          laddered.add(new Planned(point, design));
        } else {
          weighted.add(new Planned(point, design));
        }
      }
    }
    List<RuinEstimator> estimators = new ArrayList<>(plain(common));
    groups(weighted).forEach(group -> estimators.add(weighted(group)));
    estimators.addAll(laddered(laddered));
    if (!negligible.isEmpty()) {
      estimators.add(new Negligible(Points.of(negligible)));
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

  /** Whether a steady outflow alone can use the capital up. */
  private boolean drainsBy(Point point) {
    return book.steadyIncome() < 0 && -book.steadyIncome() * point.horizon() > point.capital();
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

  private boolean suitsLadder(Point point, Design design) {
    if (!query.profile() && ladders.suit(point.capital(), design)) {
      return true;
    }
    if (claims.tailIndex() <= 1.5) {
      throw Refusal.of(
          "calculation.horizon",
          "with a claim's tail index of 1.5 or less, ruin can come so late that this cannot be"
              + " simulated without a horizon; use the exact method or a finite horizon");
    }
    return false;
  }

  private List<RuinEstimator> plain(List<Point> members) {
    if (members.isEmpty()) {
      return List.of();
    }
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
    for (Planned next : rarestFirst(planned)) {
      Optional<Group> found = groups.stream().filter(group -> serves(group, next)).findFirst();
      Group group = found.orElseGet(() -> new Group(next, new ArrayList<>()));
      group.members.add(next.point);
      if (found.isEmpty()) {
        groups.add(group);
      }
    }
    return groups;
  }

  private static List<Planned> rarestFirst(List<Planned> planned) {
    return planned.stream().sorted(Comparator.comparingDouble(Planned::logSize)).toList();
  }

  /** A much commoner point has much shorter paths, and may need many more of them. */
  private boolean serves(Group group, Planned other) {
    Design design = group.leader.design;
    double rarest = design.logSize();
    Point point = other.point;
    return other.logSize() <= Math.min(rarest / 3 + 1, rarest + LOG_SPAN)
        && (point.horizon() < Double.POSITIVE_INFINITY || design.theta() == design.tilts().root())
        && designs.logSizeAt(design, point.capital(), point.horizon())
            <= other.logSize() + LOG_TOLERANCE;
  }

  private RuinEstimator weighted(Group group) {
    Points points = Points.of(group.members);
    double logScale = Math.max(Math.min(group.leader.logSize(), 0), Math.log(1e-300));
    return following(points, mixtures.of(group.leader.design, points), logScale);
  }

  private RuinEstimator following(Points points, Mixture mixture, double logScale) {
    double[] levels = Walk.levels(book, points.capitals());
    if (!query.profile()) {
      return new PassageEstimator(points, levels, mixture, logScale);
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

  /** Runs of capitals over which ψ changes by a factor of e at most. */
  private List<RuinEstimator> laddered(List<Planned> planned) {
    List<RuinEstimator> estimators = new ArrayList<>();
    List<Planned> sorted = rarestFirst(planned);
    for (int from = 0, to = 0; from < sorted.size(); from = to) {
      double rarest = sorted.get(from).logSize();
      while (to < sorted.size()
          && (Ladders.isCommon(rarest) || sameRun(rarest, sorted.get(to).logSize()))) {
        to++;
      }
      Points points = Points.of(sorted.subList(from, to).stream().map(Planned::point).toList());
      estimators.add(ladders.estimator(points, rarest, pilot));
    }
    return estimators;
  }

  private static boolean sameRun(double rarest, double logSize) {
    return logSize <= rarest + LOG_TOLERANCE && !Ladders.isCommon(logSize);
  }
}
