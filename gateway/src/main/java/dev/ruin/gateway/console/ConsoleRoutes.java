package dev.ruin.gateway.console;

import dev.ruin.contract.input.Json;
import dev.ruin.gateway.GatewaySettings;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The console's headers, and the settings with which it signs a user in. */
@Singleton
final class ConsoleRoutes {
  /** Before the static files are served. */
  private static final int ORDER = -500;

  private final String policy;
  private final byte[] settings;

  ConsoleRoutes(
      GatewaySettings gateway,
      @ConfigProperty(name = "ruin.console.client-id") Optional<String> clientId,
      @ConfigProperty(name = "ruin.console.scope", defaultValue = "openid") String scope) {
    Optional<String> issuer = gateway.oidc().issuer().filter(unused -> clientId.isPresent());
    String issuerOrigin =
        issuer.map(URI::create).map(u -> " " + u.getScheme() + "://" + u.getAuthority()).orElse("");
    policy =
        "default-src 'self'; connect-src 'self'%s; base-uri 'none'; form-action 'self';"
                .formatted(issuerOrigin)
            + " object-src 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";
    settings =
        Json.write(
            issuer
                .map(
                    url ->
                        Map.of("issuer", url, "clientId", clientId.orElseThrow(), "scope", scope))
                .orElse(Map.of()));
  }

  void register(@Observes Router router) {
    router.routeWithRegex("/|/index\\.html|/console/.*").order(ORDER).handler(this::addHeaders);
    router
        .get("/console/settings")
        .handler(
            c ->
                c.response()
                    .putHeader("Content-Type", "application/json")
                    .end(Buffer.buffer(settings)));
  }

  private void addHeaders(RoutingContext context) {
    // The files keep their names and dates from release to release, so no copy may be kept.
    context.request().headers().remove("If-Modified-Since");
    context.addHeadersEndHandler(
        unused ->
            context
                .response()
                .putHeader("Content-Security-Policy", policy)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "no-referrer")
                .putHeader("Cache-Control", "no-cache"));
    context.next();
  }
}
