package dev.ruin.protocol.service;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Turns tracing and login on when their addresses are set. Neither has a default address. */
public final class Switches implements ConfigSourceFactory {
  /** Above the packaged defaults, below the environment. */
  private static final int ORDINAL = 255;

  @Override
  public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
    Map<String, String> derived = new HashMap<>();
    value(context, "ruin.otel.endpoint")
        .ifPresent(
            endpoint -> {
              derived.put("quarkus.otel.sdk.disabled", "false");
              derived.put("quarkus.otel.exporter.otlp.endpoint", endpoint);
            });
    value(context, "ruin.oidc.issuer")
        .ifPresent(
            issuer -> {
              derived.put("quarkus.oidc.tenant-enabled", "true");
              derived.put("quarkus.oidc.auth-server-url", issuer);
            });
    return List.of(new PropertiesConfigSource(derived, "ruin-switches", ORDINAL));
  }

  private static Optional<String> value(ConfigSourceContext context, String name) {
    return Optional.ofNullable(context.getValue(name))
        .map(ConfigValue::getValue)
        .filter(text -> !text.isBlank());
  }
}
