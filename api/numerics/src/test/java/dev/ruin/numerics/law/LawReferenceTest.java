package dev.ruin.numerics.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class LawReferenceTest {
  @ParameterizedTest
  @CsvFileSource(resources = "reference.csv")
  void agreesWithMpmath(String name, String function, double x, double expected) {
    Law law = Examples.named(name);
    double found =
        switch (function) {
          case "survival" -> law.survival(x);
          case "limitedMean" -> law.limitedMean(x);
          case "stopLoss" -> law.stopLoss(x);
          case "secondStopLoss" -> law.secondStopLoss(x);
          case "mgfMinusOne" -> law.mgfMinusOne(x);
          case "mgf" -> law.mgf(x);
          case "mgfSlope" -> law.mgfDerivative(x, 1);
          case "mgfReal" -> law.mgf(new Complex(-1, x)).getReal();
          case "mgfImaginary" -> law.mgf(new Complex(-1, x)).getImaginary();
          default -> throw new IllegalArgumentException(function);
        };
    // The second stop loss is a second difference, and a tail's exponent multiplies rounding.
    double share =
        function.equals("secondStopLoss") ? 1e-9 : function.startsWith("mgf") ? 1e-13 : 1e-11;
    double floor = function.equals("mgfReal") || function.equals("mgfImaginary") ? 1e-13 : 0;
    assertThat(found)
        .as("%s %s(%s)", name, function, x)
        .isCloseTo(expected, within(share * Math.abs(expected) + floor));
  }
}
