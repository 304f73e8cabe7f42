package dev.ruin.multiline.simulation;

import static dev.ruin.multiline.simulation.Requests.FOREVER;
import static dev.ruin.multiline.simulation.Requests.assertNear;
import static dev.ruin.multiline.simulation.Requests.book;
import static dev.ruin.multiline.simulation.Requests.classical;
import static dev.ruin.multiline.simulation.Requests.exponential;
import static dev.ruin.multiline.simulation.Requests.line;
import static dev.ruin.multiline.simulation.Requests.lomax;
import static dev.ruin.multiline.simulation.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.law.Laws;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import dev.ruin.spi.simulation.SamplePath;
import dev.ruin.spi.simulation.SimulationQuery;
import dev.ruin.testkit.Estimates;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class ProfileAndPathsTest {
  private static final Book BOOK =
      new Book(
          List.of(
              new Line("motor", 10, 0.1, Laws.exponential(8), Laws.exponential(1)),
              new Line("property", 5, 0.2, Laws.exponential(7), Laws.constant(2))),
          3,
          0);

  /** From the rational Wiener–Hopf factor at 80 digits. */
  @Test
  void profileOfOneLineWithDiffusion() {
    String book = book(3, 0, line(10, 0.1, exponential(8), exponential(1)));

    Result profile = run("ruin-profile", book, 10, FOREVER, 0.01);

    assertNear(Estimates.only(profile, "ruinByClaim"), 0.5793283986647, 0.01);
    assertNear(Estimates.only(profile, "ruinByDiffusion"), 0.07132564855663, 0.01);
    assertNear(Estimates.only(profile, "meanRuinTime"), 7.94321782788, 0.01);
    assertNear(Estimates.only(profile, "meanDeficit"), 7.123028296082, 0.01);
    assertNear(Estimates.only(profile, "deficitFactor"), 1.210345265746, 0.01);
  }

  /** Wald: the mean time is (capital + mean deficit) / the mean loss in a unit of time. */
  @Test
  void profileWithoutNetProfit() {
    String book = book(1, 0.5, "{'policyRate': 1, 'claim': %s}".formatted(exponential(1)));

    Result profile = run("ruin-profile", book, 10, FOREVER, 0.01);

    // Ruin is certain, and a claim leaves a deficit of mean 1.
    double byClaim = Estimates.only(profile, "ruinByClaim").value();
    assertThat(byClaim + Estimates.only(profile, "ruinByDiffusion").value())
        .isCloseTo(1, within(1e-12));
    assertNear(Estimates.only(profile, "meanDeficit"), byClaim, 0.01);
    assertNear(Estimates.only(profile, "meanRuinTime"), (10 + byClaim) / 0.5, 0.01);
  }

  /** From capital 0 the deficit has the integrated tail, and the mean time is its mean / gain. */
  @Test
  void profileWithAHeavyTail() {
    Result profile = run("ruin-profile", classical(lomax(5, 4), 2), 0, FOREVER, 0.01);

    assertNear(Estimates.only(profile, "ruinByClaim"), 0.5, 0.01);
    assertNear(Estimates.only(profile, "meanDeficit"), 4 / 3.0, 0.01);
    assertNear(Estimates.only(profile, "meanRuinTime"), 4 / 3.0, 0.01);
  }

  @Test
  void refusesPathsThatNeedNotEnd() {
    assertThatThrownBy(() -> run("ruin-profile", classical(exponential(1), 1), 5, FOREVER, 0.01))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("finite horizon");
    assertThatThrownBy(() -> run("ruin-profile", classical(lomax(1.2, 1), 9), 5, FOREVER, 0.01))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("tail index");
  }

  @Test
  void samplePathsAreRuinedAsOftenAsTheyShouldBe() {
    MultilineSimulator simulator = new MultilineSimulator(BOOK);
    RandomStream random = RandomStream.of(1);
    int paths = 100_000;
    int ruined = 0;
    for (int i = 0; i < paths; i++) {
      SamplePath path = simulator.path(10, 5, 4, random);
      int last = path.times().length - 1;
      assertThat(path.ruined() ? path.surplus()[last] <= 0 : path.times()[last] == 5).isTrue();
      ruined += path.ruined() ? 1 : 0;
    }

    assertThat((double) ruined / paths).isCloseTo(0.4541571739205, within(2.25 / Math.sqrt(paths)));
  }

  @Test
  void pathFromCapitalZeroEndsAtOnceWithRisingTimes() {
    SamplePath path = new MultilineSimulator(BOOK).path(0, 5, 10, RandomStream.of(1));

    assertThat(path.ruined()).isTrue();
    assertThat(path.times()).containsExactly(0, Double.MIN_VALUE);
  }

  @Test
  void longPathsCanBeCancelled() {
    SimulationQuery query = new SimulationQuery(RuinGrid.of(1e4, 1e6), false, 0.01);
    RuinEstimator estimator =
        new MultilineSimulator(BOOK).estimators(query, RandomStream.of(1)).get(0);

    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> estimator.run(RandomStream.of(2), 1000, new RuinTally(1, false)))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
