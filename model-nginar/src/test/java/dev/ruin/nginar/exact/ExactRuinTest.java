package dev.ruin.nginar.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.nginar.count.GeometricCounts;
import dev.ruin.nginar.count.PoissonCounts;
import dev.ruin.nginar.surplus.Cumulant;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinTable;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactRuinTest {
  private static final double EVER = Double.POSITIVE_INFINITY;
  private static final CountProcess PAPER = GeometricCounts.ofPaper(0.5);
  private static final Law EXPONENTIAL = Laws.exponential(1);

  static Stream<CountProcess> processes() {
    return Stream.of(
        PAPER,
        new GeometricCounts(0.3, 1.5, 3),
        new GeometricCounts(0, 1, 0),
        new PoissonCounts(0.6, 2, 0.5),
        new PoissonCounts(0, 1, 1));
  }

  @ParameterizedTest
  @MethodSource("processes")
  void agreesWithTheWholeChainForErlangClaims(CountProcess counts) {
    double income = 2.5 * counts.meanCount();
    double[] capitals = {0, 3.3, 25};
    RuinGrid grid = new RuinGrid(capitals, new double[] {1, 8});
    RuinTable<Bracket> table = ruin(new Surplus(counts, Laws.gamma(2, 1), income), grid, 1e-6);
    BruteForce chain = new BruteForce(counts, 100);
    for (int u = 0; u < capitals.length; u++) {
      assertHolds(table.get(u, 0), chain.erlang(2, income, capitals[u], 1), 1e-6);
      assertHolds(table.get(u, 1), chain.erlang(2, income, capitals[u], 8), 1e-6);
    }
  }

  /** The last income is no fraction of the claims; the one before leaves a surplus of exactly 0. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 2.4, Math.E})
  void agreesWithTheWholeChainForWholeClaims(double income) {
    Law claim = Laws.discrete(new double[] {1, 2, 5}, new double[] {0.5, 0.3, 0.2});
    double[] capitals = {0, 0.2, 7.5};
    RuinGrid grid = new RuinGrid(capitals, new double[] {5, 120});
    RuinTable<Bracket> table = ruin(new Surplus(PAPER, claim, income), grid, 1e-4);
    BruteForce chain = new BruteForce(PAPER, 45);
    double[] masses = {0, 0.5, 0.3, 0, 0, 0.2};
    for (int u = 0; u < capitals.length; u++) {
      assertHolds(table.get(u, 0), chain.whole(masses, income, capitals[u], 5), 1e-4);
      assertHolds(table.get(u, 1), chain.whole(masses, income, capitals[u], 120), 1e-4);
    }
  }

  @Test
  void keepsItsRelativeAccuracyFarInTheTail() {
    CountProcess counts = new PoissonCounts(0.2, 1, 1);
    double expected = new BruteForce(counts, 90).erlang(1, 1.5, 170, 4);
    assertThat(expected).isLessThan(1e-40);
    assertHolds(ruin(new Surplus(counts, EXPONENTIAL, 1.5), 170, 4, 1e-6), expected, 1e-6);
  }

  /**
   * With one claim size, a premium of one claim and no memory, ψ(0) = (E X − P(X > 0))/P(X = 0).
   */
  @Test
  void matchesTheSkipFreeRandomWalk() {
    Surplus walk = new Surplus(new PoissonCounts(0, 0.9, 0.9), Laws.constant(3), 3);
    assertHolds(ruin(walk, 0, EVER, 1e-6), (0.9 + Math.expm1(-0.9)) * Math.exp(0.9), 1e-6);
  }

  /**
   * Independent geometric counts of exponential claims make a period's total 0 or exponential of
   * mean 1 + m. The deficit is then memoryless, and ψ(u) = (1 − R(1 + m))·e^(−Ru).
   */
  @ParameterizedTest
  @CsvSource({"1, 1.01, 3000", "2, 3, 900", "2, 3, 2500", "40, 50, 500"})
  void matchesTheClosedFormWithoutMemory(double mean, double income, double capital) {
    Surplus surplus = new Surplus(new GeometricCounts(0, mean, mean), EXPONENTIAL, income);
    double r = new Cumulant(surplus).lundberg().orElseThrow().coefficient().value();
    double expected = (1 - r * (1 + mean)) * Math.exp(-r * capital);
    assertHolds(ruin(surplus, capital, EVER, 1e-5), expected, 1e-5);
  }

  /** For a power tail, ψ(u) nears m·E(Y − u)⁺ over the drift, with an error of order 1/u. */
  @Test
  void nearsTheAsymptoteOfAHeavyTail() {
    Law lomax = Laws.lomax(3, 2);
    Bracket found = ruin(new Surplus(PAPER, lomax, 1.5), 1e7, EVER, 1e-4);
    assertThat(found.value()).isCloseTo(lomax.stopLoss(1e7) / 0.5, withinPercentage(0.002));
    assertThat(found.error()).isLessThan(1e-4 * found.value());
  }

  @Test
  void aLongHorizonNearsTheInfiniteOne() {
    Surplus surplus = new Surplus(GeometricCounts.ofPaper(0.25), Laws.weibull(0.8, 1), 1);
    assertHolds(ruin(surplus, 5, EVER, 1e-5), ruin(surplus, 5, 1500, 1e-7).value(), 1e-5);
    Surplus light = new Surplus(PAPER, EXPONENTIAL, 1.2);
    assertHolds(ruin(light, 10, 1e9, 1e-6), 0.4622726499207, 1e-6);
  }

  /** The capital 0.8 sits on a jump: one claim at the limit leaves exactly 0. */
  @ParameterizedTest
  @ValueSource(doubles = {6, EVER})
  void bothMethodsAgreeOnALimitedLaw(double horizon) {
    Surplus surplus = new Surplus(PAPER, EXPONENTIAL.layer(0, 2), 1.2);
    double[] capitals = {0, 0.799, 0.8, 4.1};
    Problem problem =
        Problem.of(surplus, Scales.of(surplus.claim()), capitals, new double[] {horizon});
    Bracket[] mesh = GalerkinRuin.of(problem, 1e-4).run()[0];
    Bracket[] lattice = LatticeRuin.of(problem, 1e-4).run()[0];
    for (int u = 0; u < capitals.length; u++) {
      assertThat(mesh[u].value()).isCloseTo(lattice[u].value(), withinPercentage(0.002));
    }
    assertThat(mesh[1].lower() - mesh[2].upper()).isGreaterThan(0.005);
  }

  @Test
  void aNegativeIncomeLeavesOnlyTheTotalToMatter() {
    RuinGrid grid = new RuinGrid(new double[] {0.2, 0.3, 9}, new double[] {3});
    RuinTable<Bracket> table = ruin(new Surplus(PAPER, EXPONENTIAL, -0.1), grid, 1e-6);
    assertThat(table.get(0, 0)).isEqualTo(Bracket.exactly(1));
    assertHolds(table.get(1, 0), 1 - 0.5 / 1.5 / 1.5, 1e-9);
    assertHolds(table.get(2, 0), new BruteForce(PAPER, 70).erlang(1, 0, 8.7, 3), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e12})
  void ignoresTheUnitOfMoney(double unit) {
    Surplus surplus = new Surplus(PAPER, Laws.exponential(unit), 1.2 * unit);
    assertHolds(ruin(surplus, 10 * unit, 50, 1e-6), 0.2989133405357, 1e-6);
  }

  @Test
  void pricesHugeWorkWithoutStartingIt() {
    Surplus surplus = new Surplus(new GeometricCounts(0.5, 1e8, 1e8), EXPONENTIAL, 2e8);
    assertThat(ExactRuin.probability(surplus, RuinGrid.of(5, 10), 1e-6).cost().seconds())
        .isGreaterThan(1000);
  }

  @Test
  void stopsWhenItsThreadIsInterrupted() {
    Work<?> work =
        ExactRuin.probability(new Surplus(PAPER, EXPONENTIAL, 1), RuinGrid.of(5, 1e7), 1e-6);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(work::run).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static void assertHolds(Bracket found, double expected, double tolerance) {
    assertThat(expected).isBetween(found.lower() * (1 - 1e-11), found.upper() * (1 + 1e-11));
    assertThat(found.error()).isLessThanOrEqualTo(tolerance * expected);
  }

  private static Bracket ruin(Surplus surplus, double capital, double horizon, double tolerance) {
    return ruin(surplus, RuinGrid.of(capital, horizon), tolerance).get(0, 0);
  }

  private static RuinTable<Bracket> ruin(Surplus surplus, RuinGrid grid, double tolerance) {
    return ExactRuin.probability(surplus, grid, tolerance).run();
  }
}
