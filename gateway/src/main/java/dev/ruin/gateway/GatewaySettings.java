package dev.ruin.gateway;

import dev.ruin.contract.input.Limits;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The gateway's settings: {@code limits().openJobs()} is {@code RUIN_LIMITS_OPEN_JOBS}. */
@ConfigMapping(prefix = "ruin")
public interface GatewaySettings {
  /** For local copies of what Kafka holds. */
  @WithDefault("${java.io.tmpdir}/ruin-gateway-${quarkus.http.port}")
  Path stateDir();

  /** The gateway is not ready until each of these has had a worker. */
  Optional<List<String>> awaitedModels();

  /** Lets the gateway listen off loopback without login. */
  @WithDefault("false")
  boolean allowAnonymous();

  @WithDefault("10s")
  Duration calculationTimeout();

  /** A PEM file of the authority of the models' certificates; it turns TLS to them on. */
  Optional<Path> modelsTrust();

  int sessionTimeoutMs();

  int heartbeatMs();

  Oidc oidc();

  JobSettings jobs();

  LimitSettings limits();

  /** Login. */
  interface Oidc {
    Optional<String> issuer();

    @WithDefault("tenant")
    String tenantClaim();
  }

  /** The life of jobs. */
  interface JobSettings {
    /** How long a job is kept after its end. */
    @WithDefault("30d")
    Duration retention();

    /** Work is sent again after this long without a reply. */
    @WithDefault("30s")
    Duration overdue();

    /** How long a submission waits for the job machine before it answers 503. */
    @WithDefault("15s")
    Duration acceptTimeout();

    /** Of a stream of server-sent events. */
    @WithDefault("15s")
    Duration heartbeat();

    /** Of the job machine. */
    @WithDefault("1")
    int threads();
  }

  /** Those that have no default here take it from {@link Limits#DEFAULT}. */
  interface LimitSettings {
    Optional<Integer> nesting();

    Optional<Integer> lines();

    Optional<Integer> values();

    Optional<Integer> scenarios();

    Optional<Integer> estimates();

    Optional<Long> paths();

    Optional<Double> exactSeconds();

    @WithDefault("8388608")
    int bodyBytes();

    /** Of one tenant. */
    @WithDefault("1000")
    int openJobs();

    /** The size of one tenant's open jobs together, since they are held in memory. */
    @WithDefault("50331648")
    long openBytes();

    /** Of one tenant on one gateway. */
    @WithDefault("2000")
    int streams();
  }
}
