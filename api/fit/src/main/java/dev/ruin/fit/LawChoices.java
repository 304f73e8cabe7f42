package dev.ruin.fit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.fit.ClaimLaws;
import dev.ruin.contract.fit.FitQuestion;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Warning;
import dev.ruin.fit.amount.AmountChecks;
import dev.ruin.fit.amount.AmountFit;
import dev.ruin.fit.amount.AmountFit.Scored;
import dev.ruin.fit.amount.EmpiricalLaw;
import dev.ruin.fit.amount.Family;
import dev.ruin.fit.amount.FittedLaw;
import dev.ruin.fit.amount.Sample;
import dev.ruin.numerics.random.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The amounts fitted as a whole and line by line, and the laws under which to find the capital. */
final class LawChoices {
  /** With fewer claims, ranking laws of two parameters is a lottery. */
  private static final int FEWEST_RANKED = 10;

  private static final int FEW_CLAIMS = 30;
  private static final int MOST_LISTED_CLAIMS = 20_000;
  private static final int MOST_ATOMS = 4_000;
  private static final int MOST_RESAMPLED = 500;
  private static final int ATOMS_OF_A_DRAW = 100;

  /** The laws of one type; an empty type is the best of each line. */
  record Choice(String type, ClaimLaws laws) {}

  final AmountFit pooled;
  final List<AmountFit> lines;
  private final Portfolio portfolio;
  private final FitOptions options;

  LawChoices(Portfolio portfolio, FitOptions options) {
    this.portfolio = portfolio;
    this.options = options;
    pooled = AmountFit.of(portfolio.pooled());
    lines =
        portfolio.lines().size() == 1
            ? List.of(pooled)
            : portfolio.lines().stream().map(line -> AmountFit.of(line.amounts())).toList();
    if (pooled.notFitted().contains(options.law)) {
      throw Refusal.of("law", options.law + " has no maximum of the likelihood for these amounts");
    }
  }

  /** The law of the request, each family for all lines alike, and the empirical law. */
  List<Choice> choices() {
    List<String> types = new ArrayList<>(List.of(options.law));
    pooled.ranked().forEach(scored -> types.add(scored.law().family().type()));
    types.add(EmpiricalLaw.TYPE);
    return types.stream().map(type -> new Choice(type, laws(type))).toList();
  }

  /** Those of the lines or that of all claims, as the model has it. */
  List<AmountFit> fits(boolean byLine) {
    return byLine ? lines : List.of(pooled);
  }

  /** How far a choice's AIC is behind the best. */
  double aicGap(Choice choice, boolean byLine) {
    double gap = 0;
    for (AmountFit fit : fits(byLine)) {
      if (!choice.type.isEmpty() && !choice.type.equals(EmpiricalLaw.TYPE)) {
        gap += fit.find(choice.type).map(fit::aicGap).orElse(Double.POSITIVE_INFINITY);
      }
    }
    return gap;
  }

  /** The request's laws, refitted to amounts drawn with replacement. */
  List<ClaimLaws> draws() {
    int cells = Math.max(ATOMS_OF_A_DRAW, Math.min(MOST_RESAMPLED, MOST_ATOMS / lines.size()));
    Sample all = pooled.sample().condensed(MOST_RESAMPLED);
    List<Sample> each = lines.stream().map(fit -> fit.sample().condensed(cells)).toList();
    List<ClaimLaws> draws = new ArrayList<>();
    for (int bytes = 0; draws.size() < options.draws && bytes < 2 * FitQuestion.MOST_DRAW_BYTES; ) {
      RandomStream random = RandomStream.of(options.seed, 0, draws.size());
      JsonNode whole = refitted(pooled, all.resampled(random));
      List<JsonNode> parts = new ArrayList<>();
      for (int i = 0; i < lines.size(); i++) {
        parts.add(
            lines.size() == 1 ? whole : refitted(lines.get(i), each.get(i).resampled(random)));
      }
      draws.add(new ClaimLaws(whole, parts));
      bytes += Json.write(draws.get(draws.size() - 1)).length;
    }
    return draws;
  }

  /** What speaks against the request's laws, of the lines or of all claims as the model has it. */
  List<Warning> warnings(boolean byLine) {
    List<Warning> warnings = new ArrayList<>();
    List<AmountFit> fits = byLine ? lines : List.of(pooled);
    for (int i = 0; i < fits.size(); i++) {
      AmountFit fit = fits.get(i);
      String subject =
          "the %s claims".formatted(fit.sample().count())
              + (fits.size() > 1 ? " in \"" + portfolio.lines().get(i).name() + "\"" : "");
      if (fit.sample().count() < FEW_CLAIMS) {
        String message = "Amounts: %s are too few to tell the %s law from another.";
        warnings.add(new Warning(Fit.LITTLE_DATA, message.formatted(subject, chosenType(fit))));
      } else {
        chosen(fit, options.law).ifPresent(s -> warnings.addAll(AmountChecks.of(fit, s, subject)));
      }
    }
    return warnings;
  }

  String chosenType(AmountFit fit) {
    return chosen(fit, options.law).map(s -> s.law().family().type()).orElse(EmpiricalLaw.TYPE);
  }

  JsonNode empirical(AmountFit fit) {
    // The lines share what one request can carry.
    int share = fit.equals(pooled) ? 1 : lines.size();
    boolean listed = pooled.sample().count() <= MOST_LISTED_CLAIMS;
    return EmpiricalLaw.json(
        fit.sample(),
        listed ? MOST_LISTED_CLAIMS : 0,
        Math.max(ATOMS_OF_A_DRAW, MOST_ATOMS / share));
  }

  /** The named law, or else the best; empty for the empirical law. */
  private static Optional<Scored> chosen(AmountFit fit, String type) {
    if (type.equals(EmpiricalLaw.TYPE) || (type.isEmpty() && fit.sample().values().length == 1)) {
      return Optional.empty();
    }
    return fit.find(type)
        .or(
            () ->
                fit.sample().count() < FEWEST_RANKED
                    ? fit.find(Family.EXPONENTIAL.type())
                    : fit.ranked().stream().findFirst());
  }

  private ClaimLaws laws(String type) {
    return new ClaimLaws(law(pooled, type), lines.stream().map(fit -> law(fit, type)).toList());
  }

  private JsonNode law(AmountFit fit, String type) {
    return chosen(fit, type).map(scored -> scored.law().json()).orElseGet(() -> empirical(fit));
  }

  /** Where a resample has no fit in the family, the best of the others takes its place. */
  private JsonNode refitted(AmountFit fit, Sample resample) {
    return chosen(fit, options.law)
        .flatMap(
            scored ->
                FittedLaw.of(scored.law().family(), resample)
                    .or(
                        () ->
                            AmountFit.of(resample).ranked().stream().findFirst().map(Scored::law)))
        .map(FittedLaw::json)
        .orElseGet(() -> EmpiricalLaw.json(resample, 0, ATOMS_OF_A_DRAW));
  }
}
