package dev.ruin.numerics.root;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RootsTest {
  @Test
  void aSmoothRootTakesFewCalls() {
    int[] calls = {0};
    Bracket root =
        Roots.between(
            x -> {
              calls[0]++;
              return x * x * x - 2;
            },
            0.5,
            9,
            1e-14);
    assertThat(Math.cbrt(2)).isBetween(root.lower(), root.upper());
    assertThat(root.error()).isLessThan(2e-14);
    assertThat(calls[0]).isLessThan(20);
  }

  @Test
  void aJumpIsFoundToTheLastBitAtAnyScale() {
    for (double jump : new double[] {3e-200, 0.7, 5e200}) {
      assertThat(Roots.positive(x -> x < jump ? -1 : Double.NaN, 1, 0).orElseThrow().value())
          .isEqualTo(jump);
    }
    assertThat(Roots.positive(x -> -1, 1, 0)).isEmpty();
    assertThat(Roots.between(x -> x - 5, 0, 1, 0).value()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"1, 0.2", "1e12, 0.01", "1e-6, 0.01", "1e8, 500"})
  void solvesTheClassicalModel(double mean, double loading) {
    Law claim = Laws.exponential(mean);
    double premium = (1 + loading) * mean;
    CumulantRoot found =
        CumulantRoot.solve(r -> claim.mgfMinusOne(r) - premium * r, claim.mgfEdge(), premium)
            .orElseThrow();
    Bracket r = found.coefficient();
    assertThat(loading / premium).isBetween(r.lower(), r.upper());
    assertThat(r.error()).isLessThan(1e-10 * r.value());
    assertThat(found.atEdge()).isFalse();
  }

  @Test
  void tellsAnEdgeFromARoot() {
    CumulantRoot stated = CumulantRoot.solve(r -> r * r - 5 * r, 2, 5).orElseThrow();
    CumulantRoot hidden =
        CumulantRoot.solve(r -> r > 2 ? Double.NaN : r * r - 5 * r, 9, 5).orElseThrow();
    for (CumulantRoot found : new CumulantRoot[] {stated, hidden}) {
      assertThat(found.atEdge()).isTrue();
      assertThat(found.coefficient().value()).isCloseTo(2, withinPercentage(1e-12));
    }
    assertThat(CumulantRoot.solve(r -> -r, Double.POSITIVE_INFINITY, 1)).isEmpty();
    assertThat(CumulantRoot.solve(r -> r * r + r, 9, 1).orElseThrow().coefficient().value())
        .isZero();
  }

  @Test
  void findsAMinimumBesideAWall() {
    Minimum found = Minimum.of(x -> x > 4 ? Double.POSITIVE_INFINITY : x + 9 / x, 1e-9, 1e9);
    assertThat(found.at()).isCloseTo(3, withinPercentage(1));
  }
}
