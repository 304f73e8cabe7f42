package dev.ruin.multiline.book;

import static dev.ruin.multiline.SampleBooks.MOTOR;
import static dev.ruin.multiline.SampleBooks.TWO_LINES;
import static dev.ruin.multiline.SampleBooks.assertHolds;
import static dev.ruin.multiline.SampleBooks.classical;
import static dev.ruin.multiline.SampleBooks.line;
import static dev.ruin.multiline.SampleBooks.oneLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.Laws;
import org.junit.jupiter.api.Test;

class CumulantTest {
  @Test
  void aClaimComesAtTheInstantOfItsPremium() {
    double r = 0.05;
    double thinned = 10 * ((0.9 + 0.1 / (1 - 8 * r)) / (1 + r) - 1);
    assertThat(oneLine(MOTOR, 0, 0).cumulant().value(r))
        .isCloseTo(thinned, withinPercentage(1e-11));
  }

  @Test
  void derivativesAgreeWithDifferences() {
    Cumulant g = TWO_LINES.withPremiumRate(2).cumulant();
    double r = 0.06;
    double h = 1e-6;
    assertThat(g.slope(r))
        .isCloseTo((g.value(r + h) - g.value(r - h)) / (2 * h), withinPercentage(1e-6));
    assertThat(g.curvature(r))
        .isCloseTo((g.slope(r + h) - g.slope(r - h)) / (2 * h), withinPercentage(1e-6));
    assertThat(g.value(0.125)).isInfinite();
  }

  /** The first is from bisection at 80 digits; the others are closed forms. */
  @Test
  void lemma4GivesTheAdjustmentCoefficient() {
    assertHolds(coefficient(TWO_LINES), 0.03387271989625, 1e-9);
    assertHolds(coefficient(oneLine(MOTOR, 0, 0)), 0.025, 1e-9);
    assertHolds(coefficient(classical(Laws.exponential(1e8), 1.2e8)), 1e-8 / 6, 1e-9);
  }

  @Test
  void thereIsNoCoefficientWithoutProfitOrLightTailsOrLosses() {
    assertThat(classical(Laws.exponential(1), 1).cumulant().adjustmentCoefficient()).isEmpty();
    assertThat(classical(Laws.lognormal(0, 1), 2).cumulant().adjustmentCoefficient()).isEmpty();
    Book covered = oneLine(line(1, 1, Laws.uniform(0, 1), Laws.constant(1)), 0, 0);
    assertThat(covered.cumulant().adjustmentCoefficient()).isEmpty();
    assertThat(covered.trivialRuinProbability(0, 5)).hasValue(0);
  }

  private static Bracket coefficient(Book book) {
    return book.cumulant().adjustmentCoefficient().orElseThrow().coefficient();
  }
}
