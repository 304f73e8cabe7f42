package dev.ruin.system.harness;

/** Requests for tests that are about the platform, not the numbers. */
public final class Requests {
  public static final String MODEL = "nginar";

  private Requests() {}

  /** Two scenarios, each simulated until it is precise enough: the stopping rule is in play. */
  public static String simulation(long seed, double relativeError) {
    return """
           {"model": "nginar", "method": "simulation",
            "parameters": {"alpha": 0.5, "claim": {"type": "exponential", "mean": 1}, "loading": 0.2},
            "calculation": {"type": "ruin-probability", "capital": [0, 10], "horizon": 50},
            "sweep": {"alpha": [0.25, 0.5]},
            "simulation": {"seed": %s, "relativeError": %s, "maxPaths": 100000000000}}\
           """
        .formatted(seed, relativeError);
  }

  public static String quick() {
    return simulation(1, 0.02);
  }

  /** Runs for hours unless it is cancelled. */
  public static String endless() {
    return simulation(1, 1e-6);
  }
}
