package dev.ruin.worker;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/** The settings {@code RUIN_WORKER_*}. */
@ConfigMapping(prefix = "ruin.worker")
public interface WorkerSettings {
  /** In each lane; all cores by default. */
  OptionalInt threads();

  /** The host and port at which gateways reach this worker; its own by default. */
  Optional<String> address();

  /** A shard that takes longer is held to hang, and fails its job. */
  @WithDefault("60s")
  Duration shardTimeout();

  /** The same for a scenario's exact work in the long lane. */
  @WithDefault("10m")
  Duration planTimeout();

  /** How long running work may go on after SIGTERM. */
  @WithDefault("20s")
  Duration drain();

  /** The process exits, to be restarted, once a thread has ignored its interruption this long. */
  @WithDefault("60s")
  Duration stuckTimeout();

  default int threadCount() {
    return Math.max(1, threads().orElse(Runtime.getRuntime().availableProcessors()));
  }
}
