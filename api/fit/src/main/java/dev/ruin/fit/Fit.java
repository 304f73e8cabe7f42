package dev.ruin.fit;

import dev.ruin.contract.fit.ClaimHistory;
import dev.ruin.contract.fit.Figures;
import dev.ruin.contract.fit.FitAnswer;
import dev.ruin.contract.fit.FitQuestion;
import dev.ruin.contract.result.Warning;
import dev.ruin.fit.FitReport.RankedLaw;
import dev.ruin.fit.LawChoices.Choice;
import dev.ruin.fit.amount.AmountFit;
import dev.ruin.fit.amount.EmpiricalLaw;
import dev.ruin.fit.amount.Sample;
import dev.ruin.fit.amount.SurvivalPlot;
import dev.ruin.fit.file.Claims;
import dev.ruin.fit.file.ClaimsFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits the amounts of a claims file, and asks a model to fit the counts. */
public final class Fit {
  static final String LITTLE_DATA = "little-data";

  private static final int FEW_PERIODS = 12;
  private static final int TOTAL_DIGITS = 14;

  private final FitOptions options;
  private final Claims.Source source;
  private final Portfolio portfolio;
  private final Timeline timeline;
  private final LawChoices amounts;
  private final ClaimHistory history;
  private final double annualClaims;

  private Fit(Claims claims, FitOptions options) {
    this.options = options;
    source = claims.source();
    portfolio = Portfolio.of(claims, options);
    timeline = new Timeline(portfolio, options);
    amounts = new LawChoices(portfolio, options);
    List<ClaimHistory.Line> counts = timeline.counts();
    double meanAmount = portfolio.pooled().mean();
    double meanCount = counts.stream().mapToDouble(ClaimHistory.Line::meanCount).sum();
    annualClaims = options.period.perYear * meanCount * meanAmount;
    history =
        new ClaimHistory(
            options.period.word(),
            options.period.perYear,
            timeline.exposure(),
            counts,
            meanAmount,
            options.premium.orElse((1 + options.loading) * annualClaims));
  }

  /**
   * Reads and fits a file. The same claims, options and release give the same report.
   *
   * @param model answers for the model that the options name
   * @throws dev.ruin.contract.result.Refusal if the file or an option is at fault
   */
  public static FitReport of(Path file, FitOptions options, Function<FitQuestion, FitAnswer> model)
      throws IOException {
    return new Fit(ClaimsFile.read(file, options.file()), options).report(model);
  }

  private FitReport report(Function<FitQuestion, FitAnswer> model) {
    List<Choice> choices = amounts.choices();
    FitAnswer answer =
        model.apply(
            new FitQuestion(
                history,
                options.forModel,
                options.seed,
                choices.stream().map(Choice::laws).toList(),
                amounts.draws()));
    CapitalRequests requests = new CapitalRequests(options, amounts, choices, answer);
    Sample all = portfolio.pooled();
    var empirical = amounts.empirical(amounts.pooled);
    boolean condensed = !empirical.path("type").asText().equals(EmpiricalLaw.TYPE);
    return new FitReport(
        all.count(),
        total(all),
        Timeline.date(portfolio.firstDay()),
        Timeline.date(portfolio.lastDay()),
        source,
        ranked(amounts.pooled),
        amounts.pooled.notFitted(),
        new FitReport.Empirical(empirical, Figures.kept(all.mean()), all.greatest(), condensed),
        lines(),
        counts(answer),
        new FitReport.Assumptions(
            requests.lawName(),
            Figures.kept(history.annualPremium()),
            Figures.kept(history.annualPremium() / annualClaims - 1),
            options.threshold,
            options.target,
            options.years,
            answer.periodsPerYear(),
            answer.moneyUnit()),
        requests.capital(),
        requests.comparison(),
        requests.bootstrap().orElse(null),
        SurvivalPlot.of(amounts.pooled),
        warnings(answer));
  }

  private List<Warning> warnings(FitAnswer answer) {
    List<Warning> warnings = new ArrayList<>(portfolio.warnings());
    warnings.addAll(timeline.warnings());
    if (timeline.periods() < FEW_PERIODS) {
      String message = "Counts: a history of %s %s%s is too short to check the model against.";
      int periods = timeline.periods();
      warnings.add(
          new Warning(
              LITTLE_DATA, message.formatted(periods, history.period(), periods > 1 ? "s" : "")));
    }
    warnings.addAll(answer.warnings());
    warnings.addAll(amounts.warnings(answer.byLine()));
    int draws = answer.draws().size();
    if (draws < CapitalRequests.FEWEST_DRAWS && options.draws > 0) {
      String message =
          "There is no bootstrap: it needs %s draws, and %s were asked for or fit a job.";
      warnings.add(
          new Warning("no-bootstrap", message.formatted(CapitalRequests.FEWEST_DRAWS, draws)));
    }
    return warnings;
  }

  private List<FitReport.Line> lines() {
    if (amounts.lines.size() == 1) {
      return List.of();
    }
    return IntStream.range(0, amounts.lines.size())
        .mapToObj(
            i -> {
              AmountFit fit = amounts.lines.get(i);
              return new FitReport.Line(
                  portfolio.lines().get(i).name(),
                  fit.sample().count(),
                  total(fit.sample()),
                  amounts.chosenType(fit),
                  ranked(fit));
            })
        .toList();
  }

  private FitReport.Counts counts(FitAnswer answer) {
    ClaimHistory.Line all = history.pooled();
    double mean = all.meanCount();
    double squares =
        Arrays.stream(all.counts()).mapToDouble(n -> Math.pow((double) n - mean, 2)).sum();
    return new FitReport.Counts(
        history.period(),
        Figures.kept(mean),
        Figures.kept(squares / Math.max(1, timeline.periods() - 1)),
        answer.estimates(),
        timeline.starts(),
        all.counts());
  }

  private static double total(Sample sample) {
    return Figures.rounded(sample.sum(x -> x), TOTAL_DIGITS);
  }

  private static List<RankedLaw> ranked(AmountFit fit) {
    return fit.ranked().stream()
        .map(
            scored ->
                new RankedLaw(
                    scored.law().json(),
                    Figures.rounded(scored.logLikelihood(), 12),
                    Figures.rounded(scored.aic(), 12),
                    Figures.rounded(scored.distance(), 6),
                    Double.isFinite(scored.law().mean()) ? Figures.kept(scored.law().mean()) : null,
                    AmountFit.isPlausible(fit.aicGap(scored))))
        .toList();
  }
}
