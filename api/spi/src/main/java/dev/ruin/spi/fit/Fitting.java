package dev.ruin.spi.fit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.fit.ClaimLaws;
import dev.ruin.contract.fit.FitAnswer;
import dev.ruin.contract.fit.FitQuestion;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.result.Refusal;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.RiskModel;
import java.util.ArrayList;
import java.util.List;

/** Answers a question with a model's {@link RiskModel#fit}. */
public final class Fitting {
  /** Keeps the counts' random numbers apart from those that resampled the amounts. */
  private static final long COUNTS = 1;

  private Fitting() {}

  /**
   * The model's parameters under each choice of laws and each bootstrap draw.
   *
   * @throws Refusal if the model fits no counts, or does not know an option
   */
  public static FitAnswer answer(RiskModel model, FitQuestion question) {
    CountFit fit =
        Fields.read(question.options(), "", Limits.DEFAULT, o -> model.fit(question.history(), o))
            .orElseThrow(
                () -> Refusal.of("model", model.info().name() + " cannot be fitted to claims"));
    List<JsonNode> draws = new ArrayList<>();
    int bytes = 0;
    for (ClaimLaws laws : question.draws()) {
      RandomStream random = RandomStream.of(question.seed(), COUNTS, draws.size());
      JsonNode parameters = fit.redrawn(random).parameters(laws);
      bytes += Json.write(parameters).length;
      if (bytes > FitQuestion.MOST_DRAW_BYTES) {
        break;
      }
      draws.add(parameters);
    }
    return new FitAnswer(
        fit.estimates(),
        fit.periodsPerYear(),
        fit.moneyUnit(),
        fit.byLine(),
        fit.warnings(),
        question.choices().stream().map(fit::parameters).toList(),
        draws);
  }
}
