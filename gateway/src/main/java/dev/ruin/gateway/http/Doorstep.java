package dev.ruin.gateway.http;

import static java.util.Objects.requireNonNullElse;

import dev.ruin.contract.result.Problem;
import dev.ruin.gateway.Refusals;
import dev.ruin.gateway.access.Tenants;
import io.quarkus.runtime.configuration.MemorySize;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** What is done to every request under {@code /v1} before it is routed. */
@Singleton
final class Doorstep {
  /** Before Quarkus's own check of the size, whose refusal has no body. */
  private static final int ORDER = -500;

  private final Tenants tenants;
  private final long mostBytes;

  Doorstep(
      Tenants tenants,
      @ConfigProperty(name = "quarkus.http.limits.max-body-size") MemorySize most) {
    this.tenants = tenants;
    mostBytes = most.asLongValue();
  }

  void register(@Observes Router router) {
    router.route("/v1/*").order(ORDER).handler(this::receive);
  }

  private void receive(RoutingContext context) {
    HttpServerRequest request = context.request();
    context.response().putHeader("X-Content-Type-Options", "nosniff");
    String length = requireNonNullElse(request.getHeader("Content-Length"), "");
    if (length.matches("\\d+") && Double.parseDouble(length) > (double) mostBytes) {
      context
          .response()
          .putHeader("Connection", "close")
          .endHandler(sent -> request.connection().close());
      Problems.send(context.response(), Refusals.tooLarge(mostBytes).problem());
    } else if (fromAnotherSite(request)) {
      request.resume();
      Problems.send(
          context.response(),
          Problem.of(403, "Forbidden", "Without login, pages of other sites may not change jobs."));
    } else {
      // A body is read for what it is: curl -d calls it a form. Each route has one kind of answer.
      request.headers().set("Content-Type", "application/octet-stream").remove("Accept");
      context.next();
    }
  }

  /** Any page can post to loopback, and only a token or this header tells it from the user. */
  private boolean fromAnotherSite(HttpServerRequest request) {
    return !tenants.loginRequired()
        && !HttpMethod.GET.equals(request.method())
        && "cross-site".equals(request.getHeader("Sec-Fetch-Site"));
  }
}
