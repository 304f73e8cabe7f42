package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinProfile;
import dev.ruin.spi.RuinTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * ψ and the profile of ruin for any book, by the Wiener–Hopf factor of its walk on a lattice. The
 * horizons of a grid are all finite, or it has just the infinite one and the book a net profit.
 */
public final class LatticeRuin {

  private final Book book;
  private final Mesh mesh;

  public LatticeRuin(Book book) {
    this.book = book;
    this.mesh = Mesh.of(book);
  }

  public Work<RuinTable<Bracket>> ruinProbability(RuinGrid grid, double tolerance) {
    Question question = new Question(book, mesh, List.of(Quantity.RUIN), 0, tolerance);
    return solve(question, grid).map(found -> found.table(found.values[0]));
  }

  public Work<RuinTable<RuinProfile>> ruinProfile(RuinGrid grid, double tolerance) {
    boolean finite = Double.isFinite(grid.longestHorizon());
    double coefficient =
        book.cumulant().adjustmentCoefficient().map(r -> r.coefficient().value()).orElse(0.0);
    List<Quantity> quantities = quantities(finite, coefficient > 0);
    // A mean given ruin is a ratio, so it takes the errors of two quantities.
    Question question =
        new Question(book, mesh, quantities, finite ? coefficient : 0, tolerance / 2.1);
    return solve(question, grid)
        .map(
            found -> {
              RuinProfile[][] profiles =
                  new RuinProfile[grid.horizons().length][grid.capitals().length];
              for (int t = 0; t < profiles.length; t++) {
                for (int u = 0; u < profiles[t].length; u++) {
                  Point point = new Point(quantities, found.values, t, u);
                  profiles[t][u] =
                      profile(point, coefficient * grid.capitals()[u], coefficient > 0);
                }
              }
              return found.table(profiles);
            });
  }

  /** The quantities at one horizon and capital. */
  private record Point(List<Quantity> quantities, Bracket[][][] values, int horizon, int capital) {
    @Nullable Bracket get(Quantity quantity) {
      int index = quantities.indexOf(quantity);
      return index < 0 ? null : values[index][horizon][capital];
    }
  }

  /** Those that are finite and do not follow from the others. */
  private List<Quantity> quantities(boolean finite, boolean hasCoefficient) {
    List<Quantity> quantities = new ArrayList<>(List.of(Quantity.RUIN));
    double tailIndex =
        book.claimLines().stream()
            .mapToDouble(line -> line.claim().tailIndex())
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    if (book.canCreep() && canJump()) {
      quantities.addAll(List.of(Quantity.BY_CLAIM, Quantity.BY_CREEPING));
    }
    if (finite || tailIndex > 2) {
      quantities.add(Quantity.TIME);
    }
    if (canJump() && tailIndex > (finite ? 1 : 2)) {
      quantities.add(Quantity.DEFICIT);
    }
    if (canJump() && finite && hasCoefficient) {
      quantities.add(Quantity.FACTOR);
    }
    return quantities;
  }

  private boolean canJump() {
    return book.lines().stream().anyMatch(Line::canLose);
  }

  private RuinProfile profile(Point point, double exponent, boolean hasCoefficient) {
    Bracket ruin = point.values[0][point.horizon][point.capital];
    Bracket zero = Bracket.exactly(0);
    Bracket time = givenRuin(point.get(Quantity.TIME), ruin);
    if (ruin.upper() == 0) {
      return new RuinProfile(zero, zero, null, null, null);
    }
    if (!canJump()) {
      return new RuinProfile(zero, ruin, time, zero, hasCoefficient ? Bracket.exactly(1) : null);
    }
    Bracket byClaim = point.get(Quantity.BY_CLAIM);
    Bracket byCreeping = point.get(Quantity.BY_CREEPING);
    Bracket factor = point.get(Quantity.FACTOR);
    if (factor == null && hasCoefficient) {
      // Theorem 2: E[e^(R·deficit); ruin] = e^(−Ru).
      factor = Bracket.relative(Math.exp(-exponent), 1e-9 * exponent);
    }
    return new RuinProfile(
        byClaim == null ? ruin : byClaim,
        byCreeping == null ? zero : byCreeping,
        time,
        givenRuin(point.get(Quantity.DEFICIT), ruin),
        givenRuin(factor, ruin));
  }

  private static @Nullable Bracket givenRuin(@Nullable Bracket total, Bracket ruin) {
    if (total == null || !Double.isFinite(total.upper() / ruin.lower())) {
      return null;
    }
    return new Bracket(
        total.value() / ruin.value(), total.lower() / ruin.upper(), total.upper() / ruin.lower());
  }

  /**
   * @param methods for each horizon, those that took part
   * @param values by quantity, horizon and capital
   */
  private record Found(List<Set<String>> methods, Bracket[][][] values) {
    <T> RuinTable<T> table(T[][] rows) {
      return new RuinTable<>(
          methods.stream()
              .map(names -> names.isEmpty() ? "closed-form" : String.join(", ", names))
              .toList(),
          Arrays.stream(rows).map(List::of).toList());
    }
  }

  private Work<Found> solve(Question question, RuinGrid grid) {
    List<Patch> patches = Patch.cover(question, grid.capitals(), grid.horizons());
    Cost cost =
        patches.stream()
            .map(patch -> Solver.of(question, patch).cost())
            .reduce(Cost.NONE, Cost::plus);
    return new Work<>(
        cost,
        () -> {
          int quantities = question.quantities().size();
          Bracket[][][] values =
              new Bracket[quantities][grid.horizons().length][grid.capitals().length];
          List<Set<String>> methods =
              Stream.<Set<String>>generate(TreeSet::new).limit(grid.horizons().length).toList();
          Found found = new Found(methods, values);
          patches.forEach(patch -> fill(found, grid, patch, Solver.of(question, patch)));
          fillKnown(question, values, grid);
          return found;
        });
  }

  private static void fill(Found found, RuinGrid grid, Patch patch, Solver solver) {
    solver.solve();
    for (int t = 0; t < patch.horizons().length; t++) {
      int horizon = Arrays.binarySearch(grid.horizons(), patch.horizons()[t]);
      found.methods.get(horizon).add(solver.method());
      for (int u = 0; u < patch.capitals().length; u++) {
        int capital = Arrays.binarySearch(grid.capitals(), patch.capitals()[u]);
        for (int quantity = 0; quantity < found.values.length; quantity++) {
          found.values[quantity][horizon][capital] = solver.get(quantity, t, u);
        }
      }
    }
  }

  private static void fillKnown(Question question, Bracket[][][] values, RuinGrid grid) {
    for (int t = 0; t < grid.horizons().length; t++) {
      for (int u = 0; u < grid.capitals().length; u++) {
        var known = question.known(grid.capitals()[u], grid.horizons()[t]);
        for (int quantity = 0; known.isPresent() && quantity < values.length; quantity++) {
          values[quantity][t][u] =
              Bracket.exactly(known.getAsDouble() * question.quantities().get(quantity).atOnce());
        }
      }
    }
  }
}
