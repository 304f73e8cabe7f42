package dev.ruin.system.guarded;

import dev.ruin.contract.input.Fields;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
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
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;

/** A model whose ψ is one half, and which does whatever its parameter {@code trick} names. */
public final class TrickModel implements RiskModel {
  static final String NAME = "tricks";

  /** One exact value. With the trick "sleep" it is priced as long work, and never ends. */
  static String exact(String trick) {
    return request(trick, "\"method\": \"exact\"");
  }

  /** A simulation, in which a shard takes 10 ms and next to no CPU. */
  static String simulated(String trick, double relativeError) {
    return request(
        trick,
        "\"method\": \"simulation\", \"simulation\": {\"seed\": 1, \"maxPaths\": 1e9, \"relativeError\": %s}"
            .formatted(relativeError));
  }

  private static String request(String trick, String method) {
    return """
           {"model": "tricks", "parameters": {"trick": "%s"}, %s,
            "calculation": {"type": "ruin-probability", "capital": 1, "horizon": 1}}
           """
        .formatted(trick, method);
  }

  @Override
  public ModelInfo info() {
    return new ModelInfo(NAME, "Tricks", "Misbehaves.", "tricks.schema.json", List.of(), List.of());
  }

  @Override
  public RiskProcess read(Fields parameters) {
    return new Tricks(parameters.text("trick"));
  }

  private record Tricks(String trick) implements RiskProcess, Simulator, RuinEstimator {
    /** Plays the trick, and gives the factor of every value. */
    private double play() {
      switch (trick) {
        case "throw" -> throw new IllegalStateException("a trick");
        case "overflow" -> throw new StackOverflowError();
        case "sleep" -> {
          while (!Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
        }
        case "hang" -> new Semaphore(0).acquireUninterruptibly();
        default -> {}
      }
      return trick.equals("nan") ? Double.NaN : 1;
    }

    @Override
    public Optional<Work<RuinTable<Bracket>>> ruinProbability(RuinGrid grid, double tolerance) {
      return Optional.of(
          new Work<>(
              new Cost(trick.equals("sleep") ? 25 : 0, 0),
              () -> RuinTable.of("trick", List.of(Bracket.relative(0.5 * play(), 1e-9)))));
    }

    @Override
    public void run(RandomStream random, int paths, RuinTally tally) {
      double factor = play();
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
      for (int path = 0; path < paths; path++) {
        tally.add(0, factor * random.uniform());
      }
    }

    @Override
    public double nanosPerPath() {
      return 100_000;
    }

    @Override
    public List<Target> targets() {
      return List.of(new Target(0, 0, 1, 1, 0));
    }

    @Override
    public String method() {
      return "trick";
    }

    @Override
    public List<RuinEstimator> estimators(SimulationQuery query, RandomStream pilot) {
      return List.of(this);
    }

    @Override
    public SamplePath path(double capital, double horizon, int mostPoints, RandomStream random) {
      return new SamplePath(new double[] {0, horizon}, new double[] {capital, capital}, false);
    }

    @Override
    public Optional<Simulator> simulator() {
      return Optional.of(this);
    }

    @Override
    public double premium() {
      return 2;
    }

    @Override
    public RiskProcess withPremium(double premium) {
      return this;
    }

    @Override
    public double expectedClaims() {
      return 1;
    }

    @Override
    public List<Law> claimLaws() {
      return List.of(Laws.exponential(1));
    }

    @Override
    public Optional<Lundberg> lundberg() {
      return Optional.empty();
    }
  }
}
