package dev.ruin.spi.engine;

import dev.ruin.contract.request.Method;
import dev.ruin.contract.request.Request;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.Lundberg;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.simulation.Simulator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** One scenario's process with what is asked of it. */
record Question(RiskProcess process, Request request, int scenario) {
  static final double MOST_BYTES = 256 << 20;
  static final double INFINITE = Double.POSITIVE_INFINITY;

  /** Income and claims that differ by a smaller share are equal but for rounding. */
  static final double ROUNDING = 1e-13;

  private static final long PILOT_STREAM = -1;

  /** The same question about the process with another premium. */
  Question withPremium(double premium) {
    return new Question(process.withPremium(premium), request, scenario);
  }

  double[] values(String coordinate) {
    return request.calculation().values(coordinate);
  }

  /** The horizons, for a calculation that needs some time to pass. */
  double[] positiveHorizons() {
    double[] horizons = values("horizon");
    if (horizons[0] == 0) {
      throw Refusal.of("calculation.horizon", "must be above 0");
    }
    return horizons;
  }

  double[] finiteHorizons() {
    double[] horizons = positiveHorizons();
    if (horizons[horizons.length - 1] == INFINITE) {
      throw Refusal.of("calculation.horizon", "must be finite for " + request.calculation().type());
    }
    return horizons;
  }

  Method method() {
    return request.method();
  }

  double tolerance(double horizon) {
    return request.tolerance().orElseGet(() -> process.defaultTolerance(horizon));
  }

  /** This scenario's share of the limit on estimates. */
  int mostEstimates() {
    return request.limits().estimates() / request.scenarios().count();
  }

  boolean affordable(Cost cost) {
    return cost.seconds() <= request.limits().exactSeconds() && cost.bytes() <= MOST_BYTES;
  }

  boolean netProfit() {
    return process.netIncome() > process.expectedClaims() * (1 + ROUNDING);
  }

  /** ψ where it needs no calculation. */
  OptionalDouble knownRuinProbability(double capital, double horizon) {
    if (horizon == 0) {
      return OptionalDouble.of(0);
    }
    OptionalDouble trivial = process.trivialRuinProbability(capital, horizon);
    return trivial.isEmpty() && horizon == INFINITE && !netProfit()
        ? OptionalDouble.of(1)
        : trivial;
  }

  boolean ruinProbabilityIs(double value, double capital, double horizon) {
    return knownRuinProbability(capital, horizon).orElse(-1) == value;
  }

  Optional<Lundberg> lundberg() {
    return netProfit() && !ruinProbabilityIs(0, 0, INFINITE)
        ? process.lundberg()
        : Optional.empty();
  }

  /** Every claim has finite moments of the orders below this. */
  double tailIndex() {
    return process.claimLaws().stream().mapToDouble(Law::tailIndex).min().orElse(INFINITE);
  }

  /** The warning for a lack of net profit, if that is so. */
  List<Warning> profitWarnings() {
    if (netProfit() || ruinProbabilityIs(0, 0, INFINITE)) {
      return List.of();
    }
    String reason =
        process.expectedClaims() == INFINITE
            ? "Expected claims are infinite"
            : String.format(
                Locale.ROOT,
                "Expected claims (%.6g in a unit of time) reach the expected net income (%.6g)",
                process.expectedClaims(),
                process.netIncome());
    return List.of(new Warning(Warning.NO_NET_PROFIT, reason + ": in the end ruin is certain."));
  }

  Simulator simulator() {
    return process
        .simulator()
        .orElseThrow(() -> Refusal.of("method", "this model has no simulation"));
  }

  RandomStream random(long experiment, long shard) {
    return RandomStream.of(request.simulation().seed().orElse(0), scenario, experiment, shard);
  }

  /** A stream for tuning, apart from every shard's. */
  RandomStream pilot() {
    return random(PILOT_STREAM, 0);
  }
}
