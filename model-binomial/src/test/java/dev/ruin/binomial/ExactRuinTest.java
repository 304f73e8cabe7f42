package dev.ruin.binomial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.Atoms;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinProfile;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExactRuinTest {
  private static final double EVER = Double.POSITIVE_INFINITY;
  private static final double[] SHARES = {0.5, 0.3, 0.2};

  private static Bracket ruin(BinomialProcess process, double capital, double horizon) {
    return process
        .ruinProbability(RuinGrid.of(capital, horizon), 1e-9)
        .orElseThrow()
        .run()
        .get(0, 0);
  }

  private static RuinProfile profile(BinomialProcess process, double capital, double horizon) {
    return process.ruinProfile(RuinGrid.of(capital, horizon), 1e-9).orElseThrow().run().get(0, 0);
  }

  /** The reference is itself only good to the given share. */
  private static void assertHolds(Bracket found, double reference, double share) {
    assertThat(found).isNotNull();
    assertThat(reference).isBetween(found.lower() * (1 - share), found.upper() * (1 + share));
    assertThat(found.error()).isLessThanOrEqualTo(1e-9 * reference);
  }

  /** From the roots of the Lundberg polynomial, by mpmath at 80 digits. */
  @ParameterizedTest
  @CsvSource({
    "1, 1, 2, 5, 0, 0.4714285714286",
    "1, 1, 2, 5, 2000, 1.978551057556e-282",
    "2, 1, 4, 9, 5, 0.1729018404178",
    "2, 1, 4, 9, 500, 2.389004013682e-50"
  })
  void ultimateRuinInAnyUnit(double c, double a, double b, double d, double u, double expected) {
    for (double unit : new double[] {1, 1e11}) {
      Law claim = Laws.discrete(new double[] {a * unit, b * unit, d * unit}, SHARES);
      var process = new BinomialProcess(0.3, c * unit, claim);
      assertHolds(ruin(process, u * unit + (unit - 1), EVER), expected, 1e-12);
    }
  }

  /** With c = 1 and geometric claims of ratio ρ, ψ(u) = (p/q) ρ/(1 − ρ) · (ρ/q)^u. */
  @ParameterizedTest
  @CsvSource({"2, 0.5, 1000", "3, 0.01, 130000", "500, 0.01, 1000000"})
  void geometricClaimsHaveAClosedForm(double mean, double loading, double capital) {
    double p = 1 / (mean * (1 + loading));
    var process = new BinomialProcess(p, 1, Laws.geometric(mean));
    double r = Math.log1p(-p) - Math.log1p(-1 / mean);
    assertHolds(process.lundberg().orElseThrow().coefficient(), r, 1e-13);
    Bracket found = ruin(process, capital, EVER);
    assertHolds(found, p / (1 - p) * (mean - 1) * Math.exp(-r * capital), 1e-13 * r * capital);
    assertHolds(profile(process, 7, EVER).meanDeficit(), mean, 1e-13);
  }

  /** Falls are of 1, so h(1) = e^−R and ψ(u) = e^(−R(u+1)). Rises are up to 12 times as long. */
  @Test
  void aClaimJustAboveThePremiumMeetsTheBound() {
    var process = new BinomialProcess(12 / 13.13, 12, Laws.constant(13));
    double r = process.lundberg().orElseThrow().coefficient().value();
    assertHolds(ruin(process, 261, EVER), Math.exp(-262 * r), 1e-12);
  }

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("ruin.draws", 24));
  }

  private static Law randomClaim(RandomStream random) {
    Law listed =
        Laws.empirical(
            IntStream.range(0, 2 + random.below(4))
                .mapToDouble(i -> 1 + random.below(14))
                .toArray());
    Law geometric = Laws.geometric(1.2 + 3 * random.uniform());
    Law capped = Laws.geometric(2 + 30 * random.uniform()).layer(0, 2 + random.below(25));
    return switch (random.below(5)) {
      case 0 -> listed.scaled(1 + random.below(3));
      case 1 -> geometric.layer(random.below(2), EVER);
      case 2 -> capped;
      case 3 -> Laws.mixture(SHARES, List.of(listed, geometric, Laws.geometric(2.5)));
      default -> Laws.mixture(SHARES, List.of(geometric, capped, listed));
    };
  }

  private static BinomialProcess randomProcess(RandomStream random, double loading) {
    Law claim = randomClaim(random);
    double premium = 1 + random.below((int) Math.ceil(claim.mean()));
    return new BinomialProcess(Math.min(premium / claim.mean() / (1 + loading), 1), premium, claim);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFiniteHorizonAgreesWithFollowingEveryPath(long seed) {
    RandomStream random = RandomStream.of(seed);
    BinomialProcess process = randomProcess(random, 2 * random.uniform() - 0.4);
    int capital = random.below(60);
    int horizon = 1 + random.below(40);
    double r = process.lundberg().map(found -> found.coefficient().value()).orElse(0.0);
    double[] sums = forward(process, capital, horizon, r);
    RuinProfile found = profile(process, capital, horizon);
    assertHolds(found.byClaim(), sums[0], 1e-13);
    if (sums[0] > 0) {
      assertHolds(found.meanTime(), sums[1] / sums[0], 1e-13);
      assertHolds(found.meanDeficit(), sums[2] / sums[0], 1e-13);
    }
    // The list of a geometric law's atoms is too short for the factor when R is near its edge.
    if (sums[0] > 0 && r > 0 && r < 0.9 * process.claim().mgfEdge()) {
      assertHolds(found.deficitFactor(), sums[3] / sums[0], 1e-13);
    }
  }

  /** The ruined mass, and the sums of its time, deficit and e^(r·deficit). */
  private static double[] forward(BinomialProcess process, int capital, int horizon, double r) {
    Atoms claims = process.claim().atoms();
    double p = process.claimProbability();
    int c = (int) process.premium();
    double[] sums = new double[4];
    double[] alive = new double[capital + 1];
    alive[capital] = 1;
    for (int n = 1; n <= horizon; n++) {
      double[] next = new double[alive.length + c];
      for (int x = 0; x < alive.length; x++) {
        next[x + c] += (1 - p) * alive[x];
        double[] ruined = new double[3];
        for (int i = 0; i < claims.size(); i++) {
          double mass = p * claims.masses()[i];
          int after = x + c - (int) claims.positions()[i];
          if (after >= 0) {
            next[after] += alive[x] * mass;
          } else {
            ruined[0] += mass;
            ruined[1] -= mass * after;
            ruined[2] += mass * Math.exp(-r * after);
          }
        }
        sums[0] += alive[x] * ruined[0];
        sums[1] += alive[x] * ruined[0] * n;
        sums[2] += alive[x] * ruined[1];
        sums[3] += alive[x] * ruined[2];
      }
      alive = next;
    }
    return sums;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theLadderAgreesWithALongRecursion(long seed) {
    RandomStream random = RandomStream.of(seed);
    double loading = seed % 3 == 0 ? -0.4 : 0.5 + 3 * random.uniform();
    var walk = new LossWalk(randomProcess(random, loading));
    if (!walk.canFall() || Math.abs(walk.profit) < 0.2 * walk.premium) {
      walk = new LossWalk(new BinomialProcess(0.5, 2, Laws.geometric(seed % 2 == 0 ? 2 : 6)));
    }
    Bracket r = walk.coefficient().orElse(Bracket.exactly(0));
    var truncation = new Truncation(walk, r);
    int capital = random.below(50);
    double horizon = truncation.settledHorizon(capital);
    var recursion =
        new BackwardRecursion(walk, r, capital, horizon, truncation.margin(horizon), true);
    recursion.advanceTo(horizon);
    RuinSums slow = recursion.at(capital);
    RuinSums quick = new UltimateRuin(walk, r, capital, truncation.margin(EVER), true).at(capital);
    double error = quick.error() + slow.error();
    assertHolds(Bracket.relative(quick.probability(), error), slow.probability(), 0);
    assertHolds(Bracket.relative(quick.time(), error), slow.time(), 0);
    assertHolds(Bracket.relative(quick.deficit(), error), slow.deficit(), 0);
    if (r.value() > 0) {
      // The ladder takes this from E[e^(R·deficit); ruin] = e^(−Ru); the recursion adds it up.
      assertHolds(
          Bracket.relative(quick.factor(), error + quick.factorError()),
          slow.factor(),
          slow.factorError());
    }
  }

  @Test
  void withoutDriftRuinIsCertainButTakesForEver() {
    // Steps of +2 and −2 from an odd capital always end at −1.
    RuinProfile found = profile(new BinomialProcess(0.5, 2, Laws.constant(4)), 9, EVER);
    assertHolds(found.byClaim(), 1, 0);
    assertHolds(found.meanDeficit(), 1, 0);
    assertThat(found.meanTime()).isNull();
    assertHolds(
        profile(new BinomialProcess(0.5, 3, Laws.geometric(6)), 9, EVER).meanDeficit(), 6, 1e-14);
  }

  @Test
  void aFewLargeAmountsWithoutACommonDivisorStayCheap() {
    var small = new BinomialProcess(0.3, 2, Laws.discrete(new double[] {1, 4, 9}, SHARES));
    // Thirty extra units of premium cannot decide a ruin that is counted in trillions.
    var large = new BinomialProcess(0.3, 2e12 + 1, small.claim().scaled(1e12));
    RuinProfile expected = profile(small, 7, 30);
    RuinProfile found = profile(large, 7e12, 30);
    assertHolds(found.byClaim(), expected.byClaim().value(), 1e-14);
    assertHolds(found.meanTime(), expected.meanTime().value(), 1e-14);
    assertHolds(
        found.meanDeficit(),
        1e12 * expected.meanDeficit().value() - expected.meanTime().value(),
        1e-14);
    assertHolds(found.deficitFactor(), expected.deficitFactor().value(), 1e-11);
  }

  @Test
  void certainAndImpossibleRuinAreExact() {
    Law five = Laws.constant(5);
    assertThat(ruin(new BinomialProcess(0, 1, five), 0, EVER)).isEqualTo(Bracket.exactly(0));
    assertThat(ruin(new BinomialProcess(1, 5, five), 0, 1e9)).isEqualTo(Bracket.exactly(0));
    assertThat(ruin(new BinomialProcess(1, 3, five), 8, 4)).isEqualTo(Bracket.exactly(0));
    assertThat(ruin(new BinomialProcess(1, 3, five), 8, 5)).isEqualTo(Bracket.exactly(1));
  }

  @Test
  void whatUnderflowsOrHasSettledCostsNothing() {
    var process = new BinomialProcess(0.3, 1, Laws.discrete(new double[] {1, 2, 5}, SHARES));
    var grid = new RuinGrid(new double[] {5, 1e14}, new double[] {1e12, EVER});
    var work = process.ruinProbability(grid, 1e-9).orElseThrow();
    assertThat(work.cost().seconds()).isLessThan(1e-3);
    assertHolds(work.run().get(0, 0), 0.1047566734524, 1e-12);
    assertThat(work.run().get(1, 1)).isEqualTo(new Bracket(0, 0, Double.MIN_VALUE));
  }

  @Test
  void theCoefficientSurvivesClaimsJustAboveALargePremium() {
    // Only the large claim counts, so e^R · p/2 = 1.
    var process = new BinomialProcess(0.4, 1e9, Laws.empirical(7, 1e9 + 1));
    assertHolds(process.lundberg().orElseThrow().coefficient(), Math.log(5), 1e-15);
  }
}
