package dev.ruin.multiline.fit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.fit.ClaimHistory;
import dev.ruin.contract.fit.ClaimHistory.Line;
import dev.ruin.contract.fit.ClaimLaws;
import dev.ruin.contract.fit.Figures;
import dev.ruin.contract.fit.FitAnswer.Figure;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.fit.CountChecks;
import dev.ruin.spi.fit.CountFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Each line's Poisson rate, by maximum likelihood. A claims file shows no policy without a claim,
 * so every arrival is a claim and the premium is a steady income.
 */
public final class MultilineFit implements CountFit {
  /** Checking every one of many lines would raise false alarms. */
  private static final int LINES_CHECKED = 5;

  private final ClaimHistory history;
  private final int periods;
  private final long[] claims;

  private MultilineFit(ClaimHistory history, long[] claims) {
    this.history = history;
    this.claims = claims;
    periods = history.exposure().length;
  }

  public static CountFit of(ClaimHistory history) {
    return new MultilineFit(
        history,
        history.lines().stream().mapToLong(line -> Arrays.stream(line.counts()).sum()).toArray());
  }

  @Override
  public JsonNode parameters(ClaimLaws laws) {
    ObjectNode parameters = Json.MAPPER.createObjectNode();
    ArrayNode lines = parameters.putArray("lines");
    for (int k = 0; k < claims.length; k++) {
      lines
          .addObject()
          .put("name", name(k))
          .put("policyRate", rate(k))
          .set("claim", laws.lines().get(k));
    }
    return parameters.put("premiumRate", Figures.kept(history.annualPremium() / periodsPerYear()));
  }

  @Override
  public CountFit redrawn(RandomStream random) {
    return new MultilineFit(
        history, Arrays.stream(claims).map(count -> random.poisson((double) count)).toArray());
  }

  @Override
  public List<Figure> estimates() {
    return IntStream.range(0, claims.length)
        .mapToObj(k -> new Figure(name(k), "policyRate", rate(k)))
        .toList();
  }

  /** The total is checked too: lines that move together show as its dispersion. */
  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(check(history.pooled()));
    if (claims.length > 1) {
      history.lines().stream()
          .sorted(Comparator.comparingDouble(Line::meanCount).reversed())
          .limit(LINES_CHECKED)
          .forEach(line -> warnings.addAll(check(line)));
    }
    return warnings;
  }

  @Override
  public double periodsPerYear() {
    return history.periodsPerYear();
  }

  @Override
  public boolean byLine() {
    return true;
  }

  private List<Warning> check(Line line) {
    double rate = line.meanCount();
    return CountChecks.of(
        history,
        line,
        new CountChecks.Expected(
            "Poisson counts",
            rate,
            0,
            random -> LongStream.range(0, periods).map(t -> random.poisson(rate)).toArray()));
  }

  private String name(int line) {
    return history.lines().get(line).name();
  }

  /** A line with no claim in the whole periods is given half a claim, and so stays in the book. */
  private double rate(int line) {
    return Figures.kept(Math.max((double) claims[line], 0.5) / periods);
  }
}
