package dev.ruin.multiline.lattice;

import static dev.ruin.multiline.SampleBooks.EVER;
import static dev.ruin.multiline.SampleBooks.LARGE;
import static dev.ruin.multiline.SampleBooks.assertHolds;
import static dev.ruin.multiline.SampleBooks.assertMeets;
import static dev.ruin.multiline.SampleBooks.classical;
import static dev.ruin.multiline.SampleBooks.line;
import static dev.ruin.multiline.SampleBooks.oneLine;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.rational.RationalFactor;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.spi.RuinGrid;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The factor by FFT over an infinite horizon, beside methods that share none of it. */
class UltimateRuinTest {
  private static final double TOLERANCE = 1e-4;

  static Stream<Book> phaseTypeBooks() {
    Law erlang = Laws.gamma(4, 0.15);
    return Stream.of(
        oneLine(line(54, 0.0127, erlang, Laws.constant(0.0083)), 0, 0),
        oneLine(line(3, 0.5, erlang, Laws.lognormal(-1, 0.8)), 0, -0.3),
        oneLine(line(3, 0.5, erlang, Laws.lomax(2.5, 0.3)), 0.05, 0.32),
        oneLine(line(1, 1, Laws.exponential(1), Laws.constant(9)), 0, 0),
        oneLine(line(1, 1, Laws.gamma(40, 1), Laws.uniform(44, 46)), 1, 0));
  }

  @ParameterizedTest
  @MethodSource("phaseTypeBooks")
  void agreesWithTheRationalFactor(Book book) {
    double[] capitals = {0, 0.4, 9, 150};
    List<Bracket> found = ruin(book, capitals);
    for (int i = 0; i < capitals.length; i++) {
      assertMeets(
          found.get(i),
          RationalFactor.of(book).orElseThrow().ruinProbability(capitals[i]),
          TOLERANCE);
    }
  }

  static Stream<Law> hardClaims() {
    return Stream.of(
        Laws.lomax(1.5, 0.5),
        Laws.lomax(6, 5),
        Laws.weibull(0.5, 0.5),
        Laws.gamma(0.2, 5),
        Laws.lognormal(0, 1).layer(0.5, 4),
        Laws.empirical(0.3, 0.31, 0.7, 2.9));
  }

  @ParameterizedTest
  @MethodSource("hardClaims")
  void agreesWithPollaczekKhinchine(Law claim) {
    Book book = classical(claim, 1.3 * claim.mean());
    double[] capitals = {0, 4, 200};
    List<Bracket> found = ruin(book, capitals);
    List<Bracket> reference = new LadderRecursion(book).ruinProbability(capitals, 1e-5).run();
    for (int i = 0; i < capitals.length; i++) {
      assertMeets(found.get(i), reference.get(i), TOLERANCE);
    }
  }

  /** From the rational factor at 80 digits. */
  @Test
  void aLargeBook() {
    List<Bracket> found = ruin(LARGE, 1e6, 5e6);
    assertHolds(found.get(0), 0.04797569293769, TOLERANCE);
    assertHolds(found.get(1), 8.49948380748e-07, TOLERANCE);
  }

  /** A step of +0.1 or −0.1: the gambler's ruin, who may stand on zero. */
  @Test
  void zeroItselfIsAlive() {
    Book book = oneLine(line(7, 0.25, Laws.constant(0.2), Laws.constant(0.1)), 0, 0);
    List<Bracket> found = ruin(book, 0, 0.299, 0.3, 9);
    assertHolds(found.get(0), 1.0 / 3, TOLERANCE);
    assertHolds(found.get(1), Math.pow(3, -3), TOLERANCE);
    assertHolds(found.get(2), Math.pow(3, -4), TOLERANCE);
    assertHolds(found.get(3), Math.pow(3, -91), TOLERANCE);
  }

  /** Only the claim less its premium matters, however large both are. */
  @Test
  void aPremiumThatNearlyCoversTheClaim() {
    Law claim = Laws.discrete(new double[] {99, 101}, new double[] {0.75, 0.25});
    assertHolds(
        ruin(oneLine(line(1, 1, claim, Laws.constant(100)), 0, 0), 2).get(0), 1.0 / 27, TOLERANCE);
  }

  private static List<Bracket> ruin(Book book, double... capitals) {
    RuinGrid grid = new RuinGrid(capitals, new double[] {EVER});
    return new LatticeRuin(book).ruinProbability(grid, TOLERANCE).run().values().get(0);
  }
}
