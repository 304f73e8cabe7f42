package dev.ruin.multiline.exact;

import static dev.ruin.multiline.SampleBooks.TWO_LINES;
import static dev.ruin.multiline.SampleBooks.assertHolds;
import static dev.ruin.multiline.SampleBooks.assertMeets;
import static dev.ruin.multiline.SampleBooks.classical;
import static dev.ruin.multiline.SampleBooks.line;
import static dev.ruin.multiline.SampleBooks.oneLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ruin.multiline.book.Book;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinTable;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FiniteHorizonTest {
  private static final double TOLERANCE = 1e-4;

  /** From the integral formula for exponential claims, in mpmath at 120 digits. */
  @ParameterizedTest
  @CsvSource({
    "0, 100, 1.1, 0.8899857360076",
    "10, 0.01, 1.2, 4.717961327201e-7",
    "100, 0.5, 1.2, 1.494664817666e-40",
    "100, 200, 1.2, 1.734107850817e-9",
    "5, 20, 0.7, 0.6567152461708",
    "60, 20, 0.7, 2.353971031435e-9",
    "50, 1000, 1.01, 0.2017506779138"
  })
  void exponentialClaims(double capital, double horizon, double income, double reference) {
    assertHolds(
        ruin(classical(Laws.exponential(1), income), capital, horizon), reference, TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e12})
  void noAnswerDependsOnTheUnit(double unit) {
    Book book = classical(Laws.exponential(unit), 0.7 * unit);
    assertHolds(ruin(book, 5 * unit, 20), 0.6567152461708, TOLERANCE);
  }

  /** From the rational factor at 80 digits, inverted in time. Horizons 3 to 5 share a series. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-6})
  void twoLines(double tolerance) {
    RuinGrid grid = new RuinGrid(new double[] {0, 1, 10, 100}, new double[] {3, 5});
    RuinTable<Bracket> found = new ExactRuin(TWO_LINES).ruinProbability(grid, tolerance).run();
    assertThat(found.get(0, 1)).isEqualTo(Bracket.exactly(1));
    assertHolds(found.get(1, 1), 0.7382057586604, tolerance);
    assertHolds(found.get(2, 1), 0.4541571739205, tolerance);
    assertHolds(found.get(3, 1), 0.003325925799576, tolerance);
    assertMeets(found.get(3, 0), ruin(TWO_LINES, 100, 3), tolerance);
  }

  /** From Seal's formula, in mpmath at 40 digits. Three of the points lie on kinks in time. */
  @ParameterizedTest
  @CsvSource({
    "0, 4, 0.7179391611135",
    "1, 4, 0.399105208142",
    "2.3, 4, 0.1438768474532",
    "3, 40, 0.2266837375378",
    "40, 4, 2.076720866958e-31"
  })
  void constantClaims(double capital, double horizon, double reference) {
    assertHolds(ruin(classical(Laws.constant(1), 1.25), capital, horizon), reference, 1e-8);
  }

  /** Ruin comes at time 2 if no premium of 1 has come by then, and not before time 3 otherwise. */
  @Test
  void anOutflowMakesRuinJumpInTime() {
    Book book = oneLine(line(0.7, 0, Laws.constant(1), Laws.constant(1)), 0, -1);
    assertThat(ruin(book, 2, 2)).isEqualTo(Bracket.exactly(0));
    assertHolds(ruin(book, 2, 3), Math.exp(-1.4), TOLERANCE);
    assertHolds(ruin(book, 2, 3.001), Math.exp(-1.4) + 1.4 * Math.exp(-2.1), TOLERANCE);
  }

  /** With nothing coming in, ruin is a Poisson tail at the horizon. */
  @Test
  void aSurplusThatOnlyFalls() {
    Book book = oneLine(line(1, 1, Laws.constant(2), Laws.constant(0)), 0, -1);
    assertThat(ruin(book, 2.9, 3)).isEqualTo(Bracket.exactly(1));
    assertHolds(ruin(book, 3, 3), 1 - Math.exp(-3), TOLERANCE);
    assertHolds(ruin(book, 5, 3), 1 - 4 * Math.exp(-3), TOLERANCE);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 2", "-1, 3, 2", "1, 20, 1"})
  void brownianMotion(double income, double capital, double horizon) {
    Book book = oneLine(line(0, 1, Laws.constant(1), Laws.constant(0)), 1.5, income);
    double spread = 1.5 * Math.sqrt(2 * horizon);
    double direct = Erfc.value((capital + income * horizon) / spread);
    double reflected = Erfc.value((capital - income * horizon) / spread);
    double reference = (direct + Math.exp(-2 * income * capital / 2.25) * reflected) / 2;
    assertHolds(ruin(book, capital, horizon), reference, TOLERANCE);
  }

  /** So far out, one claim ruins, and the others change that by less than 1e-5. */
  @ParameterizedTest
  @CsvSource({"0.8, 1e9", "5, 1e8"})
  void heavyTailsAndInfiniteMeans(double shape, double capital) {
    Law claim = Laws.lomax(shape, 1);
    Bracket oneClaim = Bracket.relative(3 * claim.survival(capital), 1e-5);
    assertMeets(ruin(classical(claim, 2), capital, 3), oneClaim, TOLERANCE);
  }

  @Test
  void aCurveCostsAboutWhatOnePointDoes() {
    ExactRuin exact = new ExactRuin(TWO_LINES);
    double[] capitals = IntStream.rangeClosed(1, 1000).mapToDouble(i -> i / 10.0).toArray();
    var curve = exact.ruinProbability(new RuinGrid(capitals, new double[] {5}), TOLERANCE);
    var point = exact.ruinProbability(RuinGrid.of(100, 5), TOLERANCE);
    assertThat(curve.cost().seconds()).isLessThan(3 * point.cost().seconds());
    assertHolds(curve.run().get(99, 0), 0.4541571739205, TOLERANCE);
  }

  @Test
  void interruptionStopsTheWork() {
    var work = new ExactRuin(TWO_LINES).ruinProbability(RuinGrid.of(10, 5), TOLERANCE);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(work::run).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  private static Bracket ruin(Book book, double capital, double horizon) {
    return new ExactRuin(book)
        .ruinProbability(RuinGrid.of(capital, horizon), TOLERANCE)
        .run()
        .get(0, 0);
  }
}
