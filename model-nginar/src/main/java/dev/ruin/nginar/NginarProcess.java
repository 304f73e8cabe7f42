package dev.ruin.nginar;

import dev.ruin.contract.request.Calculation;
import dev.ruin.contract.result.Result;
import dev.ruin.nginar.count.TotalCount;
import dev.ruin.nginar.exact.ExactProfile;
import dev.ruin.nginar.exact.ExactRuin;
import dev.ruin.nginar.simulation.NginarSimulation;
import dev.ruin.nginar.surplus.Cumulant;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.compound.Compound;
import dev.ruin.numerics.law.Law;
import dev.ruin.spi.Lundberg;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinProfile;
import dev.ruin.spi.RuinTable;
import dev.ruin.spi.simulation.Simulator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The model with its parameters.
 *
 * @param surplus the process net of reinsurance
 * @param premium a period's premium before reinsurance
 * @param reinsurancePrice for a period, at the stationary mean count
 */
record NginarProcess(Surplus surplus, double premium, double reinsurancePrice)
    implements RiskProcess {
  @Override
  public RiskProcess withPremium(double other) {
    return new NginarProcess(surplus.withIncome(other - reinsurancePrice), other, reinsurancePrice);
  }

  /**
   * Where the claims die out, ruin is not certain even without income, so that counts as profit.
   */
  @Override
  public double netIncome() {
    boolean standstill = surplus.income() == 0 && surplus.counts().meanCount() == 0;
    return standstill ? Double.MIN_VALUE : surplus.income();
  }

  @Override
  public double expectedClaims() {
    return surplus.expectedClaims();
  }

  @Override
  public List<Law> claimLaws() {
    return surplus.counts().silent() ? List.of() : List.of(surplus.claim());
  }

  @Override
  public Optional<Lundberg> lundberg() {
    return new Cumulant(surplus).lundberg();
  }

  @Override
  public boolean discreteTime() {
    return true;
  }

  @Override
  public OptionalDouble trivialRuinProbability(double capital, double horizon) {
    // Even without a claim, a negative income uses the capital up.
    if (surplus.income() < 0 && surplus.bestCase(capital, horizon) < 0) {
      return OptionalDouble.of(1);
    }
    boolean notYet = horizon == 1 && surplus.counts().initialMean() == 0;
    return surplus.claimFree() || notYet ? OptionalDouble.of(0) : OptionalDouble.empty();
  }

  @Override
  public double defaultTolerance(double horizon) {
    return surplus.claim().phaseType().isPresent() ? 1e-6 : 1e-4;
  }

  @Override
  public Optional<Work<RuinTable<Bracket>>> ruinProbability(RuinGrid grid, double tolerance) {
    return Optional.of(ExactRuin.probability(surplus, grid, tolerance));
  }

  @Override
  public Optional<Work<RuinTable<RuinProfile>>> ruinProfile(RuinGrid grid, double tolerance) {
    return ExactProfile.of(surplus, grid, tolerance);
  }

  @Override
  public Optional<Compound> totalClaims(double horizon) {
    TotalCount total = new TotalCount(surplus.counts(), (long) horizon);
    return Optional.of(new Compound(total, surplus.claim()));
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(NginarSimulation.of(this, surplus));
  }

  @Override
  public Optional<Work<Result>> calculate(
      Calculation calculation, OptionalDouble tolerance, int mostEstimates) {
    double accuracy = tolerance.orElse(ClaimCounts.DEFAULT_TOLERANCE);
    return Optional.of(ClaimCounts.work(surplus.counts(), calculation, accuracy, mostEstimates));
  }
}
