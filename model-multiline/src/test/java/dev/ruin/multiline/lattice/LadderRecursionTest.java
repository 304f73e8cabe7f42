package dev.ruin.multiline.lattice;

import static dev.ruin.multiline.SampleBooks.assertHolds;
import static dev.ruin.multiline.SampleBooks.assertMeets;
import static dev.ruin.multiline.SampleBooks.classical;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.rational.RationalFactor;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LadderRecursionTest {
  /** Midpoints of two-sided lattice bounds, with their half-widths. */
  @Test
  void heavyTails() {
    List<Bracket> lomax = ruin(classical(Laws.lomax(2, 1), 1.1), 1e-4, 10, 1000);
    assertMeets(lomax.get(0), Bracket.within(0.6271278713917, 4.4e-7), 1e-4);
    assertMeets(lomax.get(1), Bracket.within(0.01134433114817, 1.4e-7), 1e-4);
    List<Bracket> lognormal = ruin(classical(Laws.lognormal(-1.62, 1.8), 1.15), 1e-4, 1000);
    assertMeets(lognormal.get(0), Bracket.within(0.005741293932189, 1.2e-7), 1e-4);
  }

  /** Far out, ψ(u) tends to E(claim − u)⁺ over the profit (Embrechts and Veraverbeke 1982). */
  @Test
  void aHeavyTailKeepsItsDigitsAt1e40() {
    Law claim = Laws.lomax(6, 5);
    Bracket found = ruin(classical(claim, 1.25), 1e-4, 1e9).get(0);
    assertThat(found.value())
        .isLessThan(1e-40)
        .isCloseTo(claim.stopLoss(1e9) / 0.25, withinPercentage(0.01));
    assertThat(found.error()).isLessThan(1e-4 * found.value());
  }

  /** Erlang's finite sum, in mpmath at 40 digits. The capitals 1 and 2 lie on kinks. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-8})
  void constantClaims(double tolerance) {
    double[] references = {
      0.8, 0.7016350604717, 0.5548918143015, 0.3654800636798, 0.03730734244853
    };
    List<Bracket> found = ruin(classical(Laws.constant(1), 1.25), tolerance, 0, 0.5, 1, 2, 7.3);
    for (int i = 0; i < references.length; i++) {
      assertHolds(found.get(i), references[i], tolerance);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001, 2})
  void agreesWithTheRationalFactor(double volatility) {
    Book book = new Book(classical(Laws.gamma(3, 1.0 / 3), 1.01).lines(), volatility, 1.01);
    double[] capitals = {1e-7, 0.01, 5, 3000};
    List<Bracket> found = ruin(book, 1e-4, capitals);
    for (int i = 0; i < capitals.length; i++) {
      assertMeets(
          found.get(i), RationalFactor.of(book).orElseThrow().ruinProbability(capitals[i]), 1e-4);
    }
  }

  private static List<Bracket> ruin(Book book, double tolerance, double... capitals) {
    return new LadderRecursion(book).ruinProbability(capitals, tolerance).run();
  }
}
