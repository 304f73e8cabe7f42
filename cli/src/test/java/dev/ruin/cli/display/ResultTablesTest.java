package dev.ruin.cli.display;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.DoubleNode;
import dev.ruin.cli.display.ResultTables.Detail;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ResultTablesTest {
  private static Estimate exact(double value, double error) {
    return new Estimate("q", At.NOWHERE, value, value - error, value + error, "m");
  }

  private static Result sweep(int alphas, int capitals) {
    List<Result> parts = new ArrayList<>();
    for (int a = 1; a <= alphas; a++) {
      List<Estimate> estimates = new ArrayList<>();
      for (int u = 0; u < capitals; u++) {
        double value = 100 * a + u;
        estimates.add(new Estimate("q", At.of("capital", u), value, value - 1, value + 1, "m"));
      }
      parts.add(new Result(estimates, List.of()).in(Map.of("alpha", new DoubleNode(a / 4.0))));
    }
    return Result.join(parts);
  }

  @Test
  void aShortResultListsEachIntervalAndItsWarnings() {
    At year = At.of("horizon", 1);
    Result result =
        new Result(
            List.of(
                new Estimate(
                    "psi",
                    year.and("capital", 0),
                    Map.of(),
                    .29914,
                    .29622,
                    .30201,
                    "crude",
                    9000L),
                new Estimate(
                    "psi", year.and("capital", 90), Map.of(), 0, 0, 4.1e-5, "crude", 9000L)),
            List.of(new Warning("precision-not-reached", "Too few paths.")));
    assertThat(String.join("\n", ResultTables.of(result, Detail.SCREENFUL)))
        .isEqualTo(
            """

            psi at horizon 1
              capital   value   lower   upper
                    0  0.2991  0.2962  0.3021
                   90       0       0  4.1e-5
              Lower to upper is a 95% interval from 9,000 paths; method: crude.

            Warning (precision-not-reached): Too few paths.\
            """);
  }

  @Test
  void aSweepAgainstCapitalIsAGrid() {
    assertThat(ResultTables.of(sweep(3, 10), Detail.COMPACT))
        .containsSubsequence(
            "  capital \\ alpha  0.25  0.5  0.75",
            "                0   100  200   300",
            "                9   109  209   309")
        .anyMatch(line -> line.contains("at worst 1% of the value"));
  }

  @Test
  void onlyATerminalLosesTheMiddleOfALongTable() {
    Result large = sweep(20, 1000);
    assertThat(ResultTables.of(large, Detail.SCREENFUL))
        .hasSizeLessThan(40)
        .contains("  19,970 rows are left out; --all shows them.");
    assertThat(ResultTables.of(large, Detail.COMPACT)).hasSizeGreaterThan(20_000);
  }

  @Test
  void aBracketIsLeftOutOnlyIfItWouldRepeatTheValue() {
    Result sharp = new Result(List.of(exact(0.2, 1e-15)), List.of());
    assertThat(ResultTables.of(sharp, Detail.COMPACT))
        .contains("  q           0.2", "  Exact to the digits shown; method: m.");
    assertThat(ResultTables.of(sharp, Detail.ALL)).anyMatch(line -> line.contains("0.19999999"));
    for (Estimate loose : List.of(exact(0.2, 1e-8), exact(0, 1e-300))) {
      assertThat(ResultTables.of(new Result(List.of(loose), List.of()), Detail.COMPACT))
          .anyMatch(line -> line.contains("error bracket"));
    }
  }

  @Test
  void digitsFollowTheError() {
    assertThat(Numbers.value(exact(1.23456789e-40, 2e-44))).isEqualTo("1.23457e-40");
    assertThat(Numbers.value(exact(1 / 3.0, 0))).isEqualTo("0.33333333");
    assertThat(Numbers.value(exact(123_456_789_012.0, 0))).isEqualTo("123456789012");
    assertThat(Numbers.value(exact(1 - 2.5e-12, 1e-16))).isEqualTo("0.9999999999975");
  }

  @Test
  void aPrintedIntervalContainsTheComputedOne() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 5000; i++) {
      double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-300, 300));
      Estimate e = exact(value, Math.abs(value) * Math.pow(10, random.nextDouble(-17, 1)));
      assertThat(Double.parseDouble(Numbers.lower(e))).isLessThanOrEqualTo(e.lower());
      assertThat(Double.parseDouble(Numbers.upper(e))).isGreaterThanOrEqualTo(e.upper());
      assertThat(Double.parseDouble(Numbers.value(e)))
          .isBetween(Double.parseDouble(Numbers.lower(e)), Double.parseDouble(Numbers.upper(e)));
    }
  }
}
