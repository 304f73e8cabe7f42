package dev.ruin.multiline;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.multiline.exact.ExactRuin;
import dev.ruin.multiline.simulation.MultilineSimulator;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.compound.Compound;
import dev.ruin.numerics.compound.CountLaw;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.spi.Lundberg;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinProfile;
import dev.ruin.spi.RuinTable;
import dev.ruin.spi.simulation.Simulator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A book as the platform sees it. */
public record MultilineProcess(Book book) implements RiskProcess {
  @Override
  public double premium() {
    return book.premiumRate();
  }

  @Override
  public RiskProcess withPremium(double premium) {
    return new MultilineProcess(book.withPremiumRate(premium));
  }

  @Override
  public double grossIncome() {
    return book.premiumRate() + book.expectedPremiums();
  }

  @Override
  public double netIncome() {
    return book.steadyIncome() + book.expectedPremiums();
  }

  @Override
  public double expectedClaims() {
    return book.expectedClaims();
  }

  @Override
  public List<Law> claimLaws() {
    return book.claimLines().stream().map(Line::claim).toList();
  }

  /** Theorem 1 (Lundberg's inequality): ψ(u) ≤ e^(−Ru), with R = sup{r : g(r) ≤ 0}. */
  @Override
  public Optional<Lundberg> lundberg() {
    return book.cumulant()
        .adjustmentCoefficient()
        .map(found -> new Lundberg(found.coefficient(), !found.atEdge()));
  }

  @Override
  public boolean canCreep() {
    return book.canCreep();
  }

  @Override
  public OptionalDouble trivialRuinProbability(double capital, double horizon) {
    return book.trivialRuinProbability(capital, horizon);
  }

  @Override
  public double defaultTolerance(double horizon) {
    return new ExactRuin(book).defaultTolerance(horizon);
  }

  @Override
  public Optional<Work<RuinTable<Bracket>>> ruinProbability(RuinGrid grid, double tolerance) {
    return Optional.of(new ExactRuin(book).ruinProbability(grid, tolerance));
  }

  @Override
  public Optional<Work<RuinTable<RuinProfile>>> ruinProfile(RuinGrid grid, double tolerance) {
    return new ExactRuin(book).ruinProfile(grid, tolerance);
  }

  /** The lines' claims together are compound Poisson, whatever the premiums are. */
  @Override
  public Optional<Compound> totalClaims(double horizon) {
    List<Line> lines = book.claimLines();
    double rate = lines.stream().mapToDouble(Line::claimRate).sum();
    double[] shares = lines.stream().mapToDouble(line -> line.claimRate() / rate).toArray();
    Law claim = lines.isEmpty() ? Laws.constant(0) : Laws.mixture(shares, claimLaws());
    return Optional.of(new Compound(CountLaw.poisson(rate * horizon), claim));
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new MultilineSimulator(book));
  }
}
