package dev.ruin.spi.engine;

import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Range;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.compound.Compound;
import dev.ruin.numerics.compound.CountLaw;
import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.law.Laws;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.Lundberg;
import dev.ruin.spi.ModelInfo;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.RuinGrid;
import dev.ruin.spi.RuinTable;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.RuinTally;
import dev.ruin.spi.simulation.SamplePath;
import dev.ruin.spi.simulation.SimulationQuery;
import dev.ruin.spi.simulation.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Exponential claims at rate 1, whose ψ(u) = (m/c) e^(−(1/m − 1/c)u) is known in closed form. Its
 * "finite horizon" is made up: ψ(u, T) = ψ(u) T/(1 + T), priced at T seconds.
 */
final class ClassicalModel implements RiskModel {
  @Override
  public ModelInfo info() {
    return new ModelInfo(
        "classical", "Classical", "For tests.", "classical.schema.json", List.of(), List.of());
  }

  @Override
  public RiskProcess read(Fields parameters) {
    return new Classical(
        parameters.number("mean", Range.POSITIVE, 1),
        parameters.number("premium", Range.NON_NEGATIVE),
        parameters.choice(
            "fault", List.of("none", "nan", "rough", "skips", "underpriced"), "none"));
  }

  record Classical(double mean, double premium, String fault) implements RiskProcess, Simulator {
    double ruin(double capital, double horizon) {
      double ever =
          Math.min(1, mean / premium * Math.exp(-Math.max(0, 1 / mean - 1 / premium) * capital));
      return ever / (1 + 1 / horizon);
    }

    @Override
    public RiskProcess withPremium(double other) {
      return new Classical(mean, other, fault);
    }

    @Override
    public double expectedClaims() {
      return mean;
    }

    @Override
    public List<Law> claimLaws() {
      return List.of(Laws.exponential(mean));
    }

    @Override
    public Optional<Lundberg> lundberg() {
      return Lundberg.solve(
          r -> claimLaws().get(0).mgfMinusOne(r) - premium * r, 1 / mean, premium);
    }

    @Override
    public Optional<Compound> totalClaims(double horizon) {
      return Optional.of(new Compound(CountLaw.poisson(horizon), claimLaws().get(0)));
    }

    /** The value is as far off as the tolerance allows, as a real method's may be. */
    @Override
    public Optional<Work<RuinTable<Bracket>>> ruinProbability(RuinGrid grid, double tolerance) {
      double seconds = Double.isFinite(grid.longestHorizon()) ? grid.longestHorizon() : 0;
      if (fault.equals("underpriced") && grid.capitals().length > 100) {
        seconds = 1e6;
      }
      double error = fault.equals("rough") ? 0.1 : 0.9 * tolerance;
      double off = fault.equals("nan") ? Double.NaN : 1 + 0.9 * error;
      Supplier<RuinTable<Bracket>> table =
          () ->
              RuinTable.of(
                  "formula",
                  Arrays.stream(grid.horizons())
                      .mapToObj(
                          h ->
                              Arrays.stream(grid.capitals())
                                  .mapToObj(u -> Bracket.relative(ruin(u, h) * off, error))
                                  .toArray(Bracket[]::new))
                      .toArray(Bracket[][]::new));
      return Optional.of(new Work<>(new Cost(seconds, 0), table));
    }

    @Override
    public Optional<Simulator> simulator() {
      return Optional.of(this);
    }

    @Override
    public List<RuinEstimator> estimators(SimulationQuery query, RandomStream pilot) {
      return fault.equals("skips") ? List.of() : List.of(new Coin(this, query.grid()));
    }

    @Override
    public SamplePath path(double capital, double horizon, int mostPoints, RandomStream random) {
      return new SamplePath(
          new double[] {0, horizon}, new double[] {capital, -random.uniform()}, true);
    }
  }

  /** One uniform number decides every point. */
  private record Coin(Classical process, RuinGrid grid) implements RuinEstimator {
    @Override
    public String method() {
      return "coin";
    }

    @Override
    public List<Target> targets() {
      int capitals = grid.capitals().length;
      return IntStream.range(0, capitals * grid.horizons().length)
          .mapToObj(i -> Target.counted(i % capitals, i / capitals))
          .toList();
    }

    @Override
    public double nanosPerPath() {
      return 5000;
    }

    @Override
    public void run(RandomStream random, int paths, RuinTally tally) {
      double[] draws = DoubleStream.generate(random::uniform).limit(paths).sorted().toArray();
      List<Target> targets = targets();
      for (int i = 0; i < targets.size(); i++) {
        double ruin =
            process.ruin(
                grid.capitals()[targets.get(i).capital()],
                grid.horizons()[targets.get(i).horizon()]);
        tally.add(i, 1, Math.abs(Arrays.binarySearch(draws, ruin) + 1));
      }
    }
  }
}
