package dev.ruin.multiline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import java.util.List;

/** Books that several tests use, and what is asked of a bracket. */
public final class SampleBooks {
  public static final double EVER = Double.POSITIVE_INFINITY;

  public static final Line MOTOR = line(10, 0.1, Laws.exponential(8), Laws.exponential(1));

  public static final Book TWO_LINES =
      new Book(List.of(MOTOR, line(5, 0.2, Laws.exponential(7), Laws.constant(2))), 3, 0);

  public static final Book LARGE =
      new Book(
          List.of(
              line(100_000, 0.05, Laws.exponential(8000), Laws.constant(420)),
              line(
                  40_000,
                  0.02,
                  Laws.mixture(
                      new double[] {0.95, 0.05},
                      List.of(Laws.exponential(4000), Laws.exponential(120_000))),
                  Laws.gamma(4, 1 / 0.0175))),
          200_000,
          0);

  private SampleBooks() {}

  public static Line line(double rate, double probability, Law claim, Law premium) {
    return new Line("line", rate, probability, claim, premium);
  }

  /** One claim in a unit of time, against a steady income. */
  public static Book classical(Law claim, double income) {
    return new Book(List.of(line(1, 1, claim, Laws.constant(0))), 0, income);
  }

  /** One line; an income below zero is the price of reinsurance. */
  public static Book oneLine(Line line, double volatility, double income) {
    Line priced =
        new Line(
            line.name(),
            line.policyRate(),
            line.claimProbability(),
            line.claim(),
            line.premium(),
            Math.max(-income, 0));
    return new Book(List.of(priced), volatility, Math.max(income, 0));
  }

  /** The bracket holds a reference of 12 digits, and is as narrow as was asked. */
  public static void assertHolds(Bracket found, double reference, double tolerance) {
    assertMeets(found, Bracket.relative(reference, 1e-12), tolerance);
  }

  /** The bracket meets another, and is as narrow as was asked. */
  public static void assertMeets(Bracket found, Bracket reference, double tolerance) {
    String both = found + " beside " + reference;
    assertThat(found.lower()).as(both).isLessThanOrEqualTo(reference.upper());
    assertThat(found.upper()).as(both).isGreaterThanOrEqualTo(reference.lower());
    assertThat(found.error()).as(both).isLessThanOrEqualTo(tolerance * found.value() + 1e-300);
    assertThat(reference.error()).as(both).isLessThanOrEqualTo(1e-3 * reference.value() + 1e-300);
  }
}
