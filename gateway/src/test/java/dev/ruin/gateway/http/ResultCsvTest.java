package dev.ruin.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Result;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultCsvTest {
  @Test
  void eachCoordinateHasAColumnAndNegativeNumbersStayNumbers() {
    Result result =
        new Result(
            List.of(
                new Estimate("loading", At.NOWHERE, -0.5, -0.5, -0.5, "exact"),
                new Estimate(
                    "psi",
                    At.of("horizon", Double.POSITIVE_INFINITY),
                    Map.of(),
                    1e-9,
                    0,
                    1,
                    "drawn",
                    7L)),
            List.of());

    assertThat(ResultCsv.of(result).split("\r\n", -1))
        .containsExactly(
            "quantity,horizon,value,lower,upper,method,paths",
            "loading,,-0.5,-0.5,-0.5,exact,",
            "psi,infinite,1.0E-9,0.0,1.0,drawn,7",
            "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1", "@A1", "  =1"})
  void textThatASpreadsheetWouldRunIsDefused(String name) {
    assertThat(row(name)).startsWith("q,'" + name + ",");
  }

  @Test
  void separatorsAndQuotesStayInTheirCell() {
    assertThat(row("a;=1")).startsWith("q,\"a;=1\",");
    assertThat(row("\"b\",\nc")).startsWith("q,\"\"\"b\"\",\nc\",");
  }

  private static String row(String name) {
    Result result = new Result(List.of(new Estimate("q", At.NOWHERE, 1, 1, 1, "m")), List.of());
    return ResultCsv.of(result.in(Map.of("name", new TextNode(name)))).split("\r\n", -1)[1];
  }
}
