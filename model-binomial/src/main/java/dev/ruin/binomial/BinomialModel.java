package dev.ruin.binomial;

import dev.ruin.binomial.fit.BinomialFit;
import dev.ruin.contract.fit.ClaimHistory;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Range;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.spi.ModelInfo;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.fit.CountFit;
import dev.ruin.spi.law.LawReader;
import java.util.List;
import java.util.Optional;

/** Describes the binomial model and reads its parameters. */
public final class BinomialModel implements RiskModel {
  @Override
  public ModelInfo info() {
    return new ModelInfo(
        "binomial",
        "Fully discrete binomial model",
        "Whole amounts, a fixed premium and at most one claim a period (Qiao, Li and He 2003).",
        "parameters.json",
        List.of(
            "/examples/binomial-ruin.json",
            "/examples/binomial-surplus.json",
            "/examples/binomial-capital.json"),
        List.of(SurplusDistribution.TYPE));
  }

  @Override
  public BinomialProcess read(Fields parameters) {
    double probability = parameters.number("claimProbability", Range.PROBABILITY);
    double premium =
        parameters.number("premium", Range.atLeast(1).atMost(BinomialProcess.MAX_AMOUNT).whole());
    Law claim = LawReader.read(parameters.object("claim"));
    // A deductible may leave nothing of a claim, which still counts as one.
    boolean mayBeZero = parameters.get("claim").findValue("deductible") != null;
    if (!BinomialProcess.isWhole(claim) || (claim.least() == 0 && !mayBeZero)) {
      parameters.reject(
          "claim",
          "must be a law on the positive whole numbers (the limit is 1e15): constant, discrete,"
              + " empirical, geometric or a mixture of these, with whole values, deductible and"
              + " limit");
      claim = Laws.constant(1);
    }
    return new BinomialProcess(probability, premium, claim);
  }

  @Override
  public Optional<CountFit> fit(ClaimHistory history, Fields options) {
    return Optional.of(BinomialFit.of(history));
  }
}
