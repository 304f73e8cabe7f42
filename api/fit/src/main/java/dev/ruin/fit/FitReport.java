package dev.ruin.fit;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.fit.FitAnswer.Figure;
import dev.ruin.contract.result.Warning;
import dev.ruin.fit.amount.SurvivalPlot;
import dev.ruin.fit.file.Claims;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code POST /v1/fits} answers.
 *
 * @param laws of all claims together, best first
 * @param notFitted the families whose likelihood has no maximum
 * @param lines empty for a file of one line
 * @param request the required capital, ready to submit
 * @param comparison the same under other laws
 * @param bootstrap the same under each bootstrap draw; absent if there are too few
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record FitReport(
    int claims,
    double total,
    String firstDate,
    String lastDate,
    Claims.Source file,
    List<RankedLaw> laws,
    List<String> notFitted,
    Empirical empirical,
    List<Line> lines,
    Counts counts,
    Assumptions assumptions,
    JsonNode request,
    Comparison comparison,
    @Nullable Bootstrap bootstrap,
    SurvivalPlot plot,
    List<Warning> warnings) {

  /**
   * A fitted law.
   *
   * @param ksDistance the largest gap between its distribution function and the data's
   * @param mean absent if infinite
   * @param plausible whether its AIC is within 10 of the best
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record RankedLaw(
      JsonNode law,
      double logLikelihood,
      double aic,
      double ksDistance,
      @Nullable Double mean,
      boolean plausible) {}

  /** The claims as a law; when {@code condensed}, neighbours are merged at their mean. */
  public record Empirical(JsonNode law, double mean, double largest, boolean condensed) {}

  /** A line of business, with the type of law chosen for it and all its fits. */
  public record Line(String name, int claims, double total, String law, List<RankedLaw> laws) {}

  /** Claims in each period from its first day, and what the model estimates from them. */
  public record Counts(
      String period,
      double mean,
      double variance,
      List<Figure> estimates,
      List<String> starts,
      long[] values) {}

  /**
   * What the requests assume.
   *
   * @param law the request's claim law, by its name in the comparison
   * @param loading of the premium over the file's claims a year
   * @param moneyUnit what 1 in a request or a result is worth in the file's money
   */
  public record Assumptions(
      String law,
      double annualPremium,
      double loading,
      double threshold,
      double target,
      int years,
      double periodsPerYear,
      double moneyUnit) {}

  /** Scenario i of the request has law i. */
  public record Comparison(List<Compared> laws, JsonNode request) {}

  /** A law in the comparison. */
  public record Compared(String name, boolean plausible) {}

  /**
   * One scenario a draw. The 95% interval runs from the {@code rank}-th least capital to the {@code
   * rank}-th greatest.
   */
  public record Bootstrap(int draws, int rank, JsonNode request) {}
}
