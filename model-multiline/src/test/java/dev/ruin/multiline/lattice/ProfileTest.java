package dev.ruin.multiline.lattice;

import static dev.ruin.multiline.SampleBooks.EVER;
import static dev.ruin.multiline.SampleBooks.MOTOR;
import static dev.ruin.multiline.SampleBooks.assertHolds;
import static dev.ruin.multiline.SampleBooks.assertMeets;
import static dev.ruin.multiline.SampleBooks.classical;
import static dev.ruin.multiline.SampleBooks.line;
import static dev.ruin.multiline.SampleBooks.oneLine;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.rational.RationalFactor;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinProfile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
  private static final double TOLERANCE = 1e-4;

  @ParameterizedTest
  @CsvSource({"3, 0", "0, -1", "0, 1"})
  void agreesWithTheRationalFactor(double volatility, double income) {
    Book book = oneLine(MOTOR.withClaim(Laws.gamma(3, 2.5)), volatility, income);
    RuinProfile found = profile(book, 10, EVER);
    RuinProfile reference =
        RationalFactor.of(book).orElseThrow().profiles(new double[] {10}).get(0);
    assertMeets(found.byClaim(), reference.byClaim(), TOLERANCE);
    assertMeets(found.byDiffusion(), reference.byDiffusion(), TOLERANCE);
    assertMeets(found.meanTime(), reference.meanTime(), TOLERANCE);
    assertMeets(found.meanDeficit(), reference.meanDeficit(), TOLERANCE);
    assertMeets(found.deficitFactor(), reference.deficitFactor(), TOLERANCE);
  }

  /**
   * Within a horizon the factor is summed from the law of the greatest loss, with no use of Theorem
   * 2. By this horizon all but 1e-8 of ruin has happened.
   */
  @Test
  void theorem2HoldsForAnyLaw() {
    Book book = oneLine(line(2, 0.5, Laws.uniform(0, 2), Laws.gamma(2.5, 0.5)), 1, 0);
    double r = book.cumulant().adjustmentCoefficient().orElseThrow().coefficient().value();
    RuinProfile found = profile(book, 1.5, 40);
    RuinProfile ultimate = profile(book, 1.5, EVER);
    double ruin = found.byClaim().value() + found.byDiffusion().value();
    assertMeets(
        found.deficitFactor(), Bracket.relative(Math.exp(-r * 1.5) / ruin, TOLERANCE), TOLERANCE);
    assertMeets(found.meanTime(), ultimate.meanTime(), TOLERANCE);
    assertMeets(found.meanDeficit(), ultimate.meanDeficit(), TOLERANCE);
  }

  @Test
  void anExponentialClaimLeavesAnExponentialDeficitAtAnyHorizon() {
    RuinProfile found = profile(oneLine(MOTOR, 0, 0), 10, 2);
    assertHolds(found.meanDeficit(), 8, TOLERANCE);
    assertHolds(found.deficitFactor(), 1 / (1 - 8 * 0.025), TOLERANCE);
    assertThat(found.byDiffusion()).isEqualTo(Bracket.exactly(0));
  }

  /** From no capital the deficit is a ladder height, and Wald's identity gives the time. */
  @Test
  void whatTheCapCutsFromAHeavyTailIsPutBack() {
    Law claim = Laws.lomax(2.5, 1.5);
    RuinProfile found = profile(classical(claim, 1.25), 0, EVER);
    assertHolds(found.meanDeficit(), claim.secondMoment() / 2, TOLERANCE);
    assertHolds(found.meanTime(), claim.secondMoment() / 2 / 0.25, TOLERANCE);
    assertThat(found.deficitFactor()).isNull();
    assertThat(profile(classical(Laws.lomax(2, 1), 1.25), 0, EVER).meanDeficit()).isNull();
  }

  /** With no income and no capital the first claim ruins. */
  @Test
  void theFirstClaim() {
    RuinProfile found = profile(classical(Laws.pareto1(1.5, 1), 0), 0, 2);
    double ruin = -Math.expm1(-2);
    assertHolds(found.byClaim(), ruin, TOLERANCE);
    assertHolds(found.meanDeficit(), 3, TOLERANCE);
    assertHolds(found.meanTime(), 1 - 2 * Math.exp(-2) / ruin, TOLERANCE);
  }

  @Test
  void withDiffusionAndNoCapitalRuinIsAtOnce() {
    Bracket zero = Bracket.exactly(0);
    RuinProfile atOnce = new RuinProfile(zero, Bracket.exactly(1), zero, zero, Bracket.exactly(1));
    Book book = oneLine(MOTOR, 3, 0);
    assertThat(profile(book, 0, 2)).isEqualTo(atOnce);
    assertThat(profile(book, 0, EVER)).isEqualTo(atOnce);
    assertThat(RationalFactor.of(book).orElseThrow().profiles(new double[] {0}))
        .containsExactly(atOnce);
  }

  /** The outflow ruins at time 1, unless a claim does so first. */
  @Test
  void certainRuinHasAProfileToo() {
    RuinProfile found =
        profile(oneLine(line(1, 1, Laws.constant(2), Laws.constant(0)), 0, -1), 1, 3);
    assertHolds(found.byDiffusion(), Math.exp(-1), TOLERANCE);
    assertHolds(found.meanTime(), 1 - Math.exp(-1), TOLERANCE);
  }

  private static RuinProfile profile(Book book, double capital, double horizon) {
    return new LatticeRuin(book)
        .ruinProfile(RuinGrid.of(capital, horizon), TOLERANCE)
        .run()
        .get(0, 0);
  }
}
