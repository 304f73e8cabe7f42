package dev.ruin.multiline.simulation;

import static dev.ruin.multiline.simulation.Requests.FOREVER;
import static dev.ruin.multiline.simulation.Requests.assertNear;
import static dev.ruin.multiline.simulation.Requests.at;
import static dev.ruin.multiline.simulation.Requests.book;
import static dev.ruin.multiline.simulation.Requests.classical;
import static dev.ruin.multiline.simulation.Requests.constant;
import static dev.ruin.multiline.simulation.Requests.exponential;
import static dev.ruin.multiline.simulation.Requests.line;
import static dev.ruin.multiline.simulation.Requests.ruin;
import static dev.ruin.multiline.simulation.Requests.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.contract.result.Estimate;
import dev.ruin.testkit.Estimates;
import java.util.List;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

/** Ruin between claims and at the edge of zero, against closed forms. */
class CrossingTest {
  private static final String NO_CLAIMS =
      "{'policyRate': 1, 'claimProbability': 0, 'claim': %s}".formatted(constant(1));

  /** A steady outflow of 1, since everything is ceded at cost and nothing is charged. */
  private static final String OUTFLOW =
      "{'policyRate': 1, 'claim': %s, 'reinsurance': {'type': 'quota-share', 'retained': 0, 'loading': 0}}"
          .formatted(constant(1));

  private static double brownian(double capital, double horizon, double income, double volatility) {
    double width = volatility * Math.sqrt(2 * horizon);
    return Erf.erfc((capital + income * horizon) / width) / 2
        + Math.exp(-2 * income * capital / (volatility * volatility))
            * Erf.erfc((capital - income * horizon) / width)
            / 2;
  }

  @Test
  void diffusionAloneAtDenseCapitalsAndSeveralHorizons() {
    List<Estimate> found =
        ruin(
            book(2, 1, NO_CLAIMS), "{'from': 0.5, 'to': 8, 'step': 0.1}", "[1, 2, 3, 4, 50]", 0.03);

    assertThat(found).extracting(Estimate::method).contains("monte-carlo", "importance-sampling");
    for (Estimate estimate : found) {
      assertNear(estimate, brownian(at(estimate, "capital"), at(estimate, "horizon"), 1, 2), 0.03);
    }
  }

  /** Dufresne and Gerber (1991): with exponential claims ψ is a sum of two exponentials. */
  private static double perturbed(double capital, double income, double volatility) {
    double half = volatility * volatility / 2;
    double root = Math.sqrt((income + half) * (income + half) - 4 * half * (income - 1));
    double slow = (income + half - root) / (2 * half);
    double fast = (income + half + root) / (2 * half);
    double share = (1 - slow) * fast / (fast - slow);
    return share * Math.exp(-slow * capital) + (1 - share) * Math.exp(-fast * capital);
  }

  @Test
  void closeCapitalsThatDiffusionPassesTogether() {
    String book = book(1.5, 3, "{'policyRate': 1, 'claim': %s}".formatted(exponential(1)));
    String capitals = "{'from': 0.5, 'to': 3, 'step': 0.02}";
    // By time 200 all but e^−100 of ultimate ruin has come.
    for (Object horizon : List.of(200, FOREVER)) {
      for (Estimate estimate : ruin(book, capitals, horizon, 0.004)) {
        assertNear(estimate, perturbed(at(estimate, "capital"), 3, 1.5), 0.004);
      }
    }
  }

  /** With a drift of −1 against it, the surplus seldom lasts to time 100. */
  @Test
  void survivalKeepsItsDigitsWhereRuinIsNearlyCertain() {
    var result = run("ruin-probability", book(2, 0, OUTFLOW), "[5, 6, 1e3]", "[100, 1e5]", 0.02);

    for (Estimate survival : Estimates.all(result, "survivalProbability")) {
      double capital = at(survival, "capital");
      if (at(survival, "horizon") > 100) {
        assertThat(survival.upper()).isLessThan(1e-300);
      } else if (capital < 100) {
        double width = 2 * Math.sqrt(200);
        double truth =
            (Erf.erfc((100 - capital) / width)
                    - Math.exp(capital / 2) * Erf.erfc((100 + capital) / width))
                / 2;
        assertThat(survival.method()).isEqualTo("survival-importance-sampling");
        assertNear(survival, truth, 0.02);
      }
    }
  }

  /** The surplus is 1 − t until the first premium, which is too large to be lost again. */
  @Test
  void steadyOutflowRuinsUnlessAPremiumComesFirst() {
    String book = book(0, 0, OUTFLOW, line(3, 0, constant(1), constant(100)));

    assertNear(ruin(book, 1, 2, 0.01).get(0), Math.exp(-3), 0.01);
    assertNear(ruin(book, 8, 9, 0.01).get(0), Math.exp(-24), 0.01);
    assertThat(ruin(book, 1, 1, 0.01).get(0).value()).isZero();
  }

  /** Gambler's ruin in steps of 0.1, where sums of doubles miss zero: ψ = (1/3)^(steps + 1). */
  @Test
  void surplusOfExactlyZeroIsAlive() {
    String book = book(0, 0, line(1, 0.25, constant(0.2), constant(0.1)));

    List<Estimate> found = ruin(book, "[0, 0.3, 0.7]", FOREVER, 0.01);

    assertNear(found.get(0), 1 / 3.0, 0.01);
    assertNear(found.get(1), Math.pow(3, -4), 0.01);
    assertNear(found.get(2), Math.pow(3, -8), 0.01);
  }

  @Test
  void claimIsJudgedAfterItsOwnPremium() {
    String covered = book(0, 0, line(5, 0.5, constant(2), constant(2)));
    String uncovered = book(0, 0, line(5, 1, constant(2), constant(1.5)));

    assertThat(ruin(covered, 0, 10, 0.01).get(0).upper()).isLessThan(1e-300);
    assertNear(ruin(uncovered, 0.4, 0.1, 0.01).get(0), -Math.expm1(-0.5), 0.01);
  }

  @Test
  void rareRuinFromCapitalZeroInAnInstant() {
    assertNear(ruin(classical(exponential(1), 2), 0, 1e-9, 0.01).get(0), 1e-9, 0.01);
  }

  /** Given ruin, a drifting Brownian motion takes u/c on average and leaves no deficit. */
  @Test
  void timeOfRuinByDiffusionIsExact() {
    var profile = run("ruin-profile", book(2, 0.5, NO_CLAIMS), 10, FOREVER, 0.003);

    assertNear(Estimates.only(profile, "meanRuinTime"), 20, 0.003);
    assertThat(Estimates.only(profile, "meanDeficit").value()).isZero();
  }
}
