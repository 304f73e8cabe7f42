package dev.ruin.binomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.spi.engine.Engine;
import dev.ruin.testkit.Draw;
import dev.ruin.testkit.Estimates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurplusDistributionTest {
  private static final Engine ENGINE = new Engine(new BinomialModel());
  private static final double P = 0.3;
  private static final int[] SIZES = {1, 2, 5};
  private static final double[] SHARES = {0.5, 0.3, 0.2};

  private static Result run(
      String type, double p, long premium, String claim, long capital, long horizon) {
    return ENGINE.run(
        Draw.json(
            "{'model': 'binomial', 'parameters': {'claimProbability': %s, 'premium': %s, 'claim': "
                + claim
                + "}, 'calculation': {'type': '%s', 'capital': %s, 'horizon': %s}}",
            p,
            premium,
            type,
            capital,
            horizon));
  }

  private static String threeSizes(long small, long middle, long large) {
    return "{'type': 'discrete', 'values': [%s, %s, %s], 'probabilities': [0.5, 0.3, 0.2]}"
        .formatted(small, middle, large);
  }

  /** A(n, s, k): the probability of k claims that total s in n periods, ruined or not. */
  private static double[][][] totals(int periods, int most) {
    double[][][] a = new double[periods + 1][most + 1][periods + 2];
    a[0][0][0] = 1;
    for (int n = 1; n <= periods; n++) {
      for (int s = 0; s <= most; s++) {
        for (int k = 0; k <= n; k++) {
          a[n][s][k] = (1 - P) * a[n - 1][s][k];
          for (int i = 0; i < SIZES.length && k > 0 && SIZES[i] <= s; i++) {
            a[n][s][k] += P * SHARES[i] * a[n - 1][s - SIZES[i]][k - 1];
          }
        }
      }
    }
    return a;
  }

  /** The theorem for no capital: Φ^(k)(0, n, x) = (x + 1) A(n + 1, n − x, k) / (q (n + 1)). */
  private static double fromZero(double[][][] a, int k, int n, int x) {
    return x > n ? 0 : (x + 1) * a[n + 1][n - x][k] / ((1 - P) * (n + 1));
  }

  /** Φ^(k)(u, n, x) = A(n, u + n − x, k) − q Σ Σ Φ^(m)(0, l, x) A(n − 1 − l, u + n − l, k − m). */
  private static double theorem(double[][][] a, int k, int u, int n, int x) {
    double ruined = 0;
    for (int l = 0; l < n; l++) {
      for (int m = 0; m <= k; m++) {
        ruined += (1 - P) * fromZero(a, m, l, x) * a[n - 1 - l][u + n - l][k - m];
      }
    }
    return a[n][u + n - x][k] - ruined;
  }

  @ParameterizedTest
  @CsvSource({"0, 9, 1", "1, 1, 1", "4, 12, 1", "2, 8, 3000000000"})
  void theRecursionAgreesWithTheCorrectedTheorem(int u, int n, long c) {
    Result result = run("surplus-distribution", P, c, threeSizes(c, 2 * c, 5 * c), u * c, n);
    Map<List<Double>, Double> found = new HashMap<>();
    for (Estimate joint : Estimates.all(result, "jointSurvival")) {
      double claims = joint.at().get("claims").orElseThrow();
      found.put(List.of(claims, joint.at().get("surplus").orElseThrow() / c), joint.value());
    }
    assertThat(found.values()).as("impossible states are left out").allMatch(mass -> mass > 0);
    double[][][] a = totals(n + 1, u + n);
    for (int k = 0; k <= n; k++) {
      for (int x = 0; x <= u + n; x++) {
        double expected = u == 0 ? fromZero(a, k, n, x) : theorem(a, k, u, n, x);
        assertThat(found.getOrDefault(List.of((double) k, (double) x), 0.0))
            .as("%s claims, surplus %s", k, x)
            .isCloseTo(expected, within(1e-13 * a[n][u + n - x][k]));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 1})
  void allThreeSumsAreOneLessTheRuinProbability(double p) {
    for (String claim :
        List.of(
            threeSizes(1, 4, 9),
            threeSizes(2, 1_000_003, 7_000_000_001L),
            "{'type': 'geometric', 'mean': 4, 'deductible': 1, 'limit': 11}")) {
      Result result = run("surplus-distribution", p, 3, claim, 5, 14);
      double ruin =
          Estimates.only(run("ruin-probability", p, 3, claim, 5, 14), "ruinProbability").value();
      for (String quantity : List.of("jointSurvival", "surplusSurvival", "survivalProbability")) {
        assertThat(Estimates.all(result, quantity).stream().mapToDouble(Estimate::value).sum())
            .isCloseTo(1 - ruin, within(1e-14));
      }
    }
  }

  @Test
  void tooManyStatesAreRefusedBeforeTheWork() {
    String geometric = "{'type': 'geometric', 'mean': 2}";
    assertThatThrownBy(() -> run("surplus-distribution", P, 1, threeSizes(1, 2, 5), 0, 1_000_000))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> run("surplus-distribution", P, 1, geometric, 1_000_000_000_000L, 2))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("limit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'type': 'exponential', 'mean': 2}",
        "{'type': 'empirical', 'values': [1, 2.5]}",
        "{'type': 'empirical', 'values': [0, 2]}",
        "{'type': 'geometric', 'mean': 2, 'limit': 3.5}"
      })
  void claimsMustBePositiveWholeNumbers(String claim) {
    assertThatThrownBy(() -> run("surplus-distribution", P, 1, claim, 0, 2))
        .hasMessageContaining("parameters.claim: must be a law on the positive whole numbers");
  }
}
