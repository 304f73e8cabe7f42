package dev.ruin.gateway.access;

import dev.ruin.gateway.GatewaySettings;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Refuses to open the gateway to a network by accident. */
@Singleton
final class Exposure {
  void check(
      @Observes @Priority(Interceptor.Priority.PLATFORM_BEFORE) StartupEvent event,
      GatewaySettings settings,
      @ConfigProperty(name = "quarkus.http.host") String host)
      throws UnknownHostException {
    boolean local =
        Stream.of(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
    if (!local && settings.oidc().issuer().isEmpty() && !settings.allowAnonymous()) {
      throw new ConfigurationException(
          "The gateway will not listen on %s without login. Set RUIN_OIDC_ISSUER, or RUIN_ALLOW_ANONYMOUS=true if the network is trusted."
              .formatted(host));
    }
  }
}
