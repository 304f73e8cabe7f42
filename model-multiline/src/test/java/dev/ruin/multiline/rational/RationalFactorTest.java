package dev.ruin.multiline.rational;

import static dev.ruin.multiline.SampleBooks.LARGE;
import static dev.ruin.multiline.SampleBooks.MOTOR;
import static dev.ruin.multiline.SampleBooks.TWO_LINES;
import static dev.ruin.multiline.SampleBooks.assertHolds;
import static dev.ruin.multiline.SampleBooks.classical;
import static dev.ruin.multiline.SampleBooks.line;
import static dev.ruin.multiline.SampleBooks.oneLine;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.multiline.book.Book;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.spi.RuinProfile;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RationalFactorTest {
  private static final double TOLERANCE = 1e-8;

  /** From the same factor at 80 digits. */
  @Test
  void linesWithRandomPremiumsAndDiffusion() {
    assertHolds(ruin(TWO_LINES, 1), 0.7830143747946, TOLERANCE);
    assertHolds(ruin(TWO_LINES, 3000), 5.589916435096e-45, TOLERANCE);
    assertHolds(ruin(LARGE, 5e6), 8.49948380748e-07, TOLERANCE);
  }

  /** From ruin() of the R package actuar 3.3-2. */
  @Test
  void complexRoots() {
    assertHolds(ruin(classical(Laws.gamma(5, 0.5), 3), 5), 0.4879820646916, TOLERANCE);
    Law cyclic =
        Laws.phaseType(
            new double[] {0.5, 0.3, 0.2},
            new double[][] {{-1, 0.5, 0.2}, {0, -3, 1}, {0.3, 0, -0.8}});
    assertHolds(ruin(classical(cyclic, 2.25), 50), 0.0003480028427864, TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e12})
  void gerbersMixtureInAnyUnit(double unit) {
    Law claim =
        Laws.mixture(
            new double[] {0.5, 0.5},
            List.of(Laws.exponential(unit / 3), Laws.exponential(unit / 7)));
    for (double u : new double[] {0, 1, 100}) {
      double reference = (24 * Math.exp(-u) + Math.exp(-6 * u)) / 35;
      assertHolds(ruin(classical(claim, unit / 3), u * unit), reference, TOLERANCE);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 20, 200})
  void withNoCapitalRuinIsClaimsOverIncome(int phases) {
    assertHolds(ruin(classical(Laws.gamma(phases, 1.0 / phases), 1.01), 0), 1 / 1.01, TOLERANCE);
  }

  @Test
  void polesThatAreListedTooOftenCancel() {
    Law exponential =
        Laws.phaseType(
            new double[] {0.3, 0.3, 0.4}, new double[][] {{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}});
    assertHolds(ruin(classical(exponential, 1.25), 10), Math.exp(-2) / 1.25, TOLERANCE);
    var small = line(0.1, 0.1, MOTOR.claim(), MOTOR.premium());
    assertHolds(
        ruin(new Book(Collections.nCopies(100, small), 0, 0), 10),
        0.8 * Math.exp(-0.25),
        TOLERANCE);
  }

  @Test
  void withoutClaimsItIsBrownianMotion() {
    assertHolds(
        ruin(oneLine(line(1, 0, Laws.exponential(1), Laws.constant(0)), 2, 1), 6),
        Math.exp(-3),
        TOLERANCE);
  }

  /** From the same factor at 80 digits. */
  @Test
  void profile() {
    RuinProfile found = profile(oneLine(MOTOR, 3, 0), 10);
    assertHolds(found.byDiffusion(), 0.07132564855663, TOLERANCE);
    assertHolds(found.byClaim(), 0.5793283986647, TOLERANCE);
    assertHolds(found.meanTime(), 7.94321782788, TOLERANCE);
    assertHolds(found.meanDeficit(), 7.123028296082, TOLERANCE);
  }

  /** The deficit is 0 after creeping, and after an exponential claim it is exponential again. */
  @Test
  void theorem2HoldsWithTheLawOfTheDeficit() {
    Book book = oneLine(MOTOR, 3, 0);
    double r = book.cumulant().adjustmentCoefficient().orElseThrow().coefficient().value();
    for (double u : new double[] {0.5, 10, 1000}) {
      RuinProfile found = profile(book, u);
      double ruin = ruin(book, u).value();
      double factor = (found.byDiffusion().value() + found.byClaim().value() / (1 - 8 * r)) / ruin;
      assertHolds(found.deficitFactor(), factor, TOLERANCE);
      assertHolds(ruin(book, u), Math.exp(-r * u) / factor, TOLERANCE);
    }
  }

  @Test
  void otherClaimsAreDeclined() {
    assertThat(RationalFactor.of(classical(Laws.gamma(2.5, 1), 3))).isEmpty();
  }

  private static Bracket ruin(Book book, double capital) {
    return RationalFactor.of(book).orElseThrow().ruinProbability(capital);
  }

  private static RuinProfile profile(Book book, double capital) {
    return RationalFactor.of(book).orElseThrow().profiles(new double[] {capital}).get(0);
  }
}
