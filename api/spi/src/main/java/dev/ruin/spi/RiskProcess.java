package dev.ruin.spi;

import dev.ruin.contract.request.Calculation;
import dev.ruin.contract.result.Result;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.compound.Compound;
import dev.ruin.numerics.law.Law;
import dev.ruin.spi.simulation.Simulator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A model with its parameters: an immutable value that any thread may use.
 *
 * <p>It gives the model's own mathematics. The engine derives the rest: survival, capital, premium,
 * warnings, the choice of method and the cost limit. An empty answer means "not offered", and the
 * engine then simulates or refuses. Everything is deterministic, with no clock and no shared state.
 */
public interface RiskProcess {
  /** The premium that {@code required-premium} solves for. */
  double premium();

  /** The same process with another {@link #premium}, which is at least 0 (whole amounts: 1). */
  RiskProcess withPremium(double premium);

  /** All expected premiums in a unit of time, before reinsurance is paid for. */
  default double grossIncome() {
    return premium();
  }

  /** Expected premiums in a unit of time, less the price of reinsurance. It may be negative. */
  default double netIncome() {
    return grossIncome();
  }

  /** Expected retained claims in a unit of time, in the long run. It may be infinite. */
  double expectedClaims();

  /** The laws of the retained claims that can occur. */
  List<Law> claimLaws();

  /** R and its bound; empty if there is none. Asked only when there is a net profit. */
  Optional<Lundberg> lundberg();

  /** Whether horizons are whole numbers of periods. */
  default boolean discreteTime() {
    return false;
  }

  /** Whether capital and premium are whole numbers. */
  default boolean wholeAmounts() {
    return false;
  }

  /** Whether the surplus can pass zero without a jump, by diffusion or a steady outflow. */
  default boolean canCreep() {
    return false;
  }

  /**
   * 0 where ruin is impossible and 1 where it is certain, for a reason other than a lack of net
   * profit. The methods below must still cope with such points.
   */
  default OptionalDouble trivialRuinProbability(double capital, double horizon) {
    return OptionalDouble.empty();
  }

  /** The relative accuracy of an exact ψ when the request names none. */
  default double defaultTolerance(double horizon) {
    return 1e-4;
  }

  /**
   * ψ without sampling. Every bracket holds the true value; its error is at most {@code tolerance}
   * times the value wherever the method gets that far. Work of any size is priced, not refused.
   */
  default Optional<Work<RuinTable<Bracket>>> ruinProbability(RuinGrid grid, double tolerance) {
    return Optional.empty();
  }

  /** The profile without sampling. An infinite horizon can come without a net profit here. */
  default Optional<Work<RuinTable<RuinProfile>>> ruinProfile(RuinGrid grid, double tolerance) {
    return Optional.empty();
  }

  /** The total of retained claims up to a finite horizon. */
  default Optional<Compound> totalClaims(double horizon) {
    return Optional.empty();
  }

  default Optional<Simulator> simulator() {
    return Optional.empty();
  }

  /**
   * One of the model's {@link ModelInfo#ownCalculations}, without sampling. It throws a {@link
   * dev.ruin.contract.result.Refusal} for coordinates that it cannot take, and for more than {@code
   * mostEstimates} estimates. The engine has checked that horizons and capitals are whole where
   * they must be.
   */
  default Optional<Work<Result>> calculate(
      Calculation calculation, OptionalDouble tolerance, int mostEstimates) {
    return Optional.empty();
  }
}
