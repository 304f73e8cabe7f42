package dev.ruin.binomial;

import dev.ruin.binomial.simulation.BinomialSimulation;
import dev.ruin.contract.request.Calculation;
import dev.ruin.contract.result.Result;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.compound.Compound;
import dev.ruin.numerics.compound.CountLaw;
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
 * U(n) = u + cn − claims, where each period has one claim with probability p.
 *
 * @param claimProbability p
 * @param premium c, a whole number from 1
 * @param claim a law on the whole numbers; a deductible can put mass at 0
 */
public record BinomialProcess(double claimProbability, double premium, Law claim)
    implements RiskProcess {
  /** Whole numbers up to here, and small sums of them, are exact in a double. */
  static final double MAX_AMOUNT = 1e15;

  public BinomialProcess {
    if (!(claimProbability >= 0 && claimProbability <= 1 && premium >= 1 && isWhole(claim))
        || premium != Math.rint(premium)) {
      throw new IllegalArgumentException("Needs a probability, a whole premium and whole claims.");
    }
  }

  static boolean isWhole(Law law) {
    return law.atomMass() == 1
        && law.atomRuns().stream()
            .allMatch(
                run -> run.first() % 1 == 0 && run.gap() % 1 == 0 && run.first() <= MAX_AMOUNT);
  }

  @Override
  public BinomialProcess withPremium(double premium) {
    return new BinomialProcess(claimProbability, premium, claim);
  }

  @Override
  public double expectedClaims() {
    return claimProbability * claim.mean();
  }

  @Override
  public List<Law> claimLaws() {
    return claimProbability > 0 ? List.of(claim) : List.of();
  }

  /** R solves e^(−cr)(q + pM(r)) = 1. A deficit is at least 1, so ψ(u) ≤ e^(−R(u+1)). */
  @Override
  public Optional<Lundberg> lundberg() {
    var walk = new LossWalk(this);
    return walk.coefficient()
        .map(r -> new Bracket(r.value() / walk.unit, r.lower() / walk.unit, r.upper() / walk.unit))
        .map(
            r ->
                new Lundberg(r, true, capital -> Math.exp(-r.value() * (Math.floor(capital) + 1))));
  }

  @Override
  public boolean discreteTime() {
    return true;
  }

  @Override
  public boolean wholeAmounts() {
    return true;
  }

  @Override
  public OptionalDouble trivialRuinProbability(double capital, double horizon) {
    double worstLoss = (claimProbability > 0 ? claim.greatest() : 0) - premium;
    if (worstLoss <= 0 || horizon * worstLoss <= capital) {
      return OptionalDouble.of(0);
    }
    double leastLoss = (claimProbability < 1 ? 0 : claim.least()) - premium;
    return leastLoss > 0 && horizon * leastLoss > capital
        ? OptionalDouble.of(1)
        : OptionalDouble.empty();
  }

  @Override
  public double defaultTolerance(double horizon) {
    return 1e-9;
  }

  @Override
  public Optional<Work<RuinTable<Bracket>>> ruinProbability(RuinGrid grid, double tolerance) {
    return Optional.of(new ExactRuin(this, grid, false).work(RuinProfile::byClaim));
  }

  @Override
  public Optional<Work<RuinTable<RuinProfile>>> ruinProfile(RuinGrid grid, double tolerance) {
    return Optional.of(new ExactRuin(this, grid, true).work(profile -> profile));
  }

  @Override
  public Optional<Compound> totalClaims(double horizon) {
    return Optional.of(new Compound(CountLaw.binomial((long) horizon, claimProbability), claim));
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(BinomialSimulation.of(this, claimProbability, claim));
  }

  @Override
  public Optional<Work<Result>> calculate(
      Calculation calculation, OptionalDouble tolerance, int mostEstimates) {
    return calculation.type().equals(SurplusDistribution.TYPE.type())
        ? Optional.of(new SurplusDistribution(this, mostEstimates).work(calculation, tolerance))
        : Optional.empty();
  }
}
