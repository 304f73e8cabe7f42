package dev.ruin.numerics.galerkin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GalerkinTest {
  private static final Mesh MESH =
      new Mesh(IntStream.range(0, 40).mapToObj(i -> new Cell(i, i + 1, 9, false)).toList(), 1);

  static Stream<Law> laws() {
    return Stream.of(
        Laws.gamma(0.1, 5),
        Laws.lomax(1.2, 1),
        Laws.pareto1(2, 0.7),
        Laws.exponential(2).layer(0.5, 6.3),
        Laws.mixture(
            new double[] {0.99, 0.01}, List.of(Laws.exponential(1), Laws.lognormal(2, 1e-3))),
        Laws.empirical(IntStream.range(0, 500).mapToDouble(Math::sqrt).toArray()));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 8, 9, 50, 5000})
  void aRuleOnWholeNumbersSumsPolynomials(int points) {
    Cell.Rule rule = Cell.rule(10, 10 + points, 8, true);
    double sum = 0;
    for (int i = 0; i < rule.nodes().length; i++) {
      sum += rule.weights()[i] * Math.pow(rule.nodes()[i], 15);
    }
    double expected = IntStream.range(10, 10 + points).mapToDouble(x -> Math.pow(x, 15)).sum();
    assertThat(sum).isCloseTo(expected, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void oneClaimTurnsRuinIntoItsTailAndKeepsConstants(Law law) {
    ClaimMatrix claim = ClaimMatrix.of(MESH, law);
    double[] one = new double[MESH.size()];
    one[0] = 1;
    IntStream.range(0, 40).forEach(cell -> one[MESH.offset(cell)] = 1);
    for (int cell = 0; cell < 40; cell++) {
      double tail = law.layerMean(cell, cell + 1);
      assertThat(claim.entry(MESH.offset(cell), 0)).isCloseTo(tail, within(1e-10 * tail + 1e-300));
      assertThat(claim.apply(MESH.offset(cell) + 1, one, one.length)).isCloseTo(0, within(1e-11));
    }
    assertThat(claim.apply(one.length - 1, one, one.length))
        .isCloseTo(law.mean(), withinPercentage(1e-8));
  }

  @Test
  void claimsAddUpAndThePremiumShifts() {
    ClaimMatrix one = ClaimMatrix.of(MESH, Laws.exponential(0.5));
    ClaimMatrix three = one.plus(one).plus(one);
    double[] tail = IntStream.range(0, MESH.size()).mapToDouble(i -> three.entry(i, 0)).toArray();
    PremiumMatrix premium = new PremiumMatrix(MESH, 1.3);
    double[] shifted = new double[MESH.size()];
    IntStream.range(1, MESH.size() - 1).forEach(i -> shifted[i] = premium.apply(i, tail));
    assertThat(MESH.value(shifted, 35.4))
        .isCloseTo(Laws.gamma(3, 0.5).survival(36.7), withinPercentage(1e-6));
  }

  @Test
  void bothSolversInvertAMatrixThatNeedsPivoting() {
    double[][] matrix = {{0, 2, 1}, {1, 1, -3}, {4, 0, 1}};
    double[] b = {7, -6, 7};
    double[] iterated = Gmres.solve(MatrixUtils.createRealMatrix(matrix)::operate, b, 1e-13, 5);
    new DenseLu(Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new)).solve(b);
    assertThat(b).containsExactly(new double[] {1, 2, 3}, within(1e-13));
    assertThat(iterated).containsExactly(new double[] {1, 2, 3}, within(1e-12));
  }
}
