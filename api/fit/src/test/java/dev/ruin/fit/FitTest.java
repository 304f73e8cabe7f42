package dev.ruin.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.fit.ClaimLaws;
import dev.ruin.contract.fit.FitAnswer;
import dev.ruin.contract.fit.FitQuestion;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Warning;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A whole fit, with a model that takes the pooled law as it is. */
class FitTest {
  private static final Path EXAMPLE = Path.of("../../examples/claims/generated-claims.csv");

  @TempDir Path folder;

  private static FitAnswer answer(FitQuestion question) {
    return new FitAnswer(
        List.of(), 12, 1, false, List.of(), sets(question.choices()), sets(question.draws()));
  }

  private static List<JsonNode> sets(List<ClaimLaws> laws) {
    return laws.stream()
        .map(each -> Json.MAPPER.createObjectNode().<JsonNode>set("claim", each.pooled()))
        .toList();
  }

  private static FitReport fit(Path file, Map<String, String> given) throws IOException {
    Map<String, String> options = new HashMap<>(given);
    options.put("model", "m");
    return Fit.of(file, FitOptions.read(options, List.of("m")), FitTest::answer);
  }

  private Path file(List<String> rows) throws IOException {
    return Files.writeString(
        folder.resolve("claims.csv"), "Date,Amount\n" + String.join("\n", rows));
  }

  @Test
  void aPeriodWithNoClaimsCountsAsZero() throws IOException {
    Path file = file(List.of("2020-01-15,10", "2020-01-20,20", "2020-04-02,30"));
    FitReport report = fit(file, Map.of());
    assertThat(report.counts().values()).containsExactly(2, 0, 0, 1);
    assertThat(report.assumptions().annualPremium()).isEqualTo(1.2 * 180);
    assertThat(fit(file, Map.of("period", "quarter", "to", "2020-12-31")).counts().values())
        .containsExactly(2, 1, 0, 0);
    assertThat(fit(file, Map.of("period", "week")).counts().starts()).startsWith("2020-01-13");
  }

  @Test
  void aMonthThatTheFileOnlyBeginsIsNotCounted() throws IOException {
    List<String> rows =
        LocalDate.of(2020, 1, 1).datesUntil(LocalDate.of(2020, 3, 6)).map(d -> d + ",5").toList();
    FitReport report = fit(file(rows), Map.of());
    assertThat(report.claims()).isEqualTo(65);
    assertThat(report.counts().values()).containsExactly(31, 29);
    assertThat(report.warnings()).extracting(Warning::code).contains("partial-period");
  }

  @Test
  void theOrderOfTheRowsChangesNothing() throws IOException {
    List<String> rows = new ArrayList<>(Files.readAllLines(EXAMPLE));
    Collections.shuffle(rows.subList(2, rows.size()), new Random(1));
    assertThat(Json.write(fit(Files.write(folder.resolve("shuffled"), rows), Map.of())))
        .isEqualTo(Json.write(fit(EXAMPLE, Map.of())));
  }

  @Test
  void theRequestsCarryTheLawsThatTheReportNames() throws IOException {
    FitReport report = fit(EXAMPLE, Map.of("threshold", "3000", "law", "weibull", "years", "2"));
    assertThat(report.request().at("/parameters/claim/type").asText()).isEqualTo("weibull");
    assertThat(report.request().at("/parameters/claim/above").asInt()).isEqualTo(3000);
    assertThat(report.request().at("/calculation/horizon").asInt()).isEqualTo(24);
    assertThat(report.warnings().get(0).message()).contains("below the threshold of 3000");
    assertThat(report.comparison().request().get("scenarios"))
        .extracting(scenario -> scenario.at("/claim/type").asText("weibull"))
        .isEqualTo(report.comparison().laws().stream().map(FitReport.Compared::name).toList());
    assertThat(report.bootstrap().request().get("scenarios")).hasSize(119).doesNotHaveDuplicates();
    assertThat(report.bootstrap().rank()).isEqualTo(3);
  }

  @Test
  void aBadOptionIsNamed() {
    assertThatThrownBy(() -> fit(EXAMPLE, Map.of("treshold", "1", "loading", "high")))
        .hasMessageContaining("the nearest is \"threshold\"")
        .hasMessageContaining("loading: must be a number");
    assertThatThrownBy(() -> fit(EXAMPLE, Map.of("threshold", "1e9")))
        .hasMessageContaining("every claim is below");
  }

  /** This module's tests run in a heap of 256 MB. */
  @Test
  void aMillionRowsGiveRequestsThatFitAKafkaRecord() throws IOException {
    Path file = folder.resolve("million.csv");
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("Date,Line,Amount\n");
      for (int i = 0; i < 1_000_000; i++) {
        LocalDate day = LocalDate.of(2010, 1, 1).plusDays(random.nextInt(3652));
        out.write(day + ",line " + i % 3 + "," + Math.exp(random.nextGaussian(7, 1)) + "\n");
      }
    }
    FitReport report = fit(file, Map.of("law", "empirical"));
    assertThat(report.claims()).isEqualTo(1_000_000);
    assertThat(report.empirical().condensed()).isTrue();
    assertThat(report.laws().get(0).law().get("meanlog").asDouble())
        .isCloseTo(7, withinPercentage(0.1));
    assertThat(Json.write(report.comparison().request()).length).isLessThan(1 << 20);
  }
}
