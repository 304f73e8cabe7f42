package dev.ruin.contract.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  private static Problem refusal(String text) {
    return catchThrowableOfType(Refusal.class, () -> Json.parse(text, Limits.DEFAULT)).problem();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void everyEncodingReadsAlike(String encoding) {
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      byte[] bytes = (mark + "{\"book\": \"Sø €\"}\r\n").getBytes(Charset.forName(encoding));
      assertThat(Json.parse(bytes, Limits.DEFAULT).path("book").asText()).isEqualTo("Sø €");
    }
  }

  @Test
  void aStrayByteSpoilsNoOtherLetter() {
    byte[] bytes = "{\"book\": \"? Süd\"}".getBytes(StandardCharsets.UTF_8);
    bytes[10] = (byte) 0xE9;
    assertThat(Json.parse(bytes, Limits.DEFAULT).path("book").asText()).isEqualTo("é Süd");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, Пожары", "GBK, 火灾保险", "windows-1253, Πυρκαγιά"})
  void anotherCodePageIsRefusedAndNotGarbled(String encoding, String label) {
    byte[] bytes = ("{\n\"book\": \"" + label + "\"}").getBytes(Charset.forName(encoding));
    assertThat(catchThrowableOfType(Refusal.class, () -> Json.parse(bytes, Limits.DEFAULT)))
        .hasMessageContainingAll("Line 2", "UTF-8");
  }

  @Test
  void aMistakeHasItsLineAndColumn() {
    Problem problem = refusal("{\n  \"a\": 1,\n  \"b\" 2\n}");
    assertThat(problem.status()).isEqualTo(400);
    assertThat(problem.detail()).contains("line 3, column 7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{\"a\": 1, \"a\": 2}",
        "{} {}",
        "{\"a\": NaN}",
        "{\"a\": [1,",
        "{// note\n}",
        "{\"a\": +1}"
      })
  void whatIsNotOneDocumentIsRefusedInPlainWords(String text) {
    assertThat(refusal(text).detail()).contains("line ").doesNotContain("Feature", "Source:");
  }

  @Test
  void deepNestingIsPastTheLimit() {
    assertThat(refusal("[".repeat(100_000)).detail()).contains("limit is 32");
  }

  @Test
  void aResultSurvivesTheRoundTripBitForBit() {
    At at = At.of("capital", 10).and("horizon", Double.POSITIVE_INFINITY).and("level", 0.995);
    Result result =
        new Result(List.of(new Estimate("q", at, 0.1 + 0.2, Double.MIN_VALUE, 1, "m")), List.of());
    assertThat(new String(Json.write(result), StandardCharsets.UTF_8))
        .contains("\"at\":{\"capital\":10,\"horizon\":\"infinite\",\"level\":0.995}")
        .doesNotContain("paths", "scenario");
    assertThat(Json.read(Json.write(result), Result.class)).isEqualTo(result);
  }
}
