package dev.ruin.testkit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.fit.ClaimHistory;
import dev.ruin.contract.fit.ClaimLaws;
import dev.ruin.contract.fit.FitAnswer;
import dev.ruin.contract.fit.FitQuestion;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.fit.Fitting;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Made-up claim histories, for testing a model's {@link RiskModel#fit}. */
public final class Histories {
  /** Amounts are exponential, of this mean. */
  public static final double MEAN_AMOUNT = 500;

  /** Of the premium over the history's claims. */
  public static final double LOADING = 0.2;

  private Histories() {}

  /** One line's counts, from the count of each month in turn. */
  public static long[] months(int months, IntToLongFunction count) {
    return IntStream.range(0, months).mapToLong(count).toArray();
  }

  /** Fits monthly counts, and checks that the model accepts every set of parameters it gives. */
  public static FitAnswer fit(
      RiskModel model, Map<String, String> options, int draws, long[]... lines) {
    double[] exposure = new double[lines[0].length];
    Arrays.fill(exposure, 1);
    List<ClaimHistory.Line> named =
        IntStream.range(0, lines.length)
            .mapToObj(k -> new ClaimHistory.Line("line " + k, lines[k]))
            .toList();
    double yearly = 12 * named.stream().mapToDouble(ClaimHistory.Line::meanCount).sum();
    ClaimHistory history =
        new ClaimHistory(
            "month", 12, exposure, named, MEAN_AMOUNT, (1 + LOADING) * yearly * MEAN_AMOUNT);
    JsonNode law = Json.MAPPER.valueToTree(Map.of("type", "exponential", "mean", MEAN_AMOUNT));
    ClaimLaws laws = new ClaimLaws(law, Collections.nCopies(lines.length, law));
    FitAnswer answer =
        Fitting.answer(
            model,
            new FitQuestion(
                history,
                Json.MAPPER.valueToTree(options),
                1,
                List.of(laws),
                Collections.nCopies(draws, laws)));
    for (List<JsonNode> sets : List.of(answer.choices(), answer.draws())) {
      sets.forEach(set -> Fields.read(set, "parameters", Limits.DEFAULT, model::read));
    }
    return answer;
  }
}
