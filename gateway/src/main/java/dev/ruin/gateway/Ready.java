package dev.ruin.gateway;

import dev.ruin.gateway.model.ModelCatalog;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** The gateway's part of {@code /q/health/ready}. */
@Singleton
@Readiness
final class Ready implements HealthCheck {
  private final Gate gate;
  private final ModelCatalog catalog;
  private final Set<String> awaited = ConcurrentHashMap.newKeySet();

  Ready(Gate gate, ModelCatalog catalog, GatewaySettings settings) {
    this.gate = gate;
    this.catalog = catalog;
    settings.awaitedModels().ifPresent(awaited::addAll);
  }

  @Override
  public HealthCheckResponse call() {
    awaited.removeIf(model -> catalog.names().contains(model) && catalog.threads(model) > 0);
    return HealthCheckResponse.named("gateway")
        .status(gate.isOpen() && awaited.isEmpty())
        .withData("jobsRead", gate.isOpen())
        .withData("awaitedModels", String.join(",", awaited))
        .build();
  }
}
