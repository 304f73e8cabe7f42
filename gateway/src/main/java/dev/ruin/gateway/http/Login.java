package dev.ruin.gateway.http;

import static java.util.Objects.requireNonNull;

import dev.ruin.gateway.access.Tenants;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.SimpleResourceInfo;

/** Finds the tenant for every JAX-RS resource whose class is not marked {@link PermitAll}. */
public final class Login {
  private static final String TENANT = "ruin.tenant";

  private final Tenants tenants;

  Login(Tenants tenants) {
    this.tenants = tenants;
  }

  public static String tenant(RoutingContext context) {
    return requireNonNull(context.get(TENANT));
  }

  @ServerRequestFilter
  public Uni<Void> authenticate(RoutingContext context, SimpleResourceInfo resource) {
    if (resource.getResourceClass().isAnnotationPresent(PermitAll.class)) {
      return Uni.createFrom().voidItem();
    }
    return tenants
        .of(context.request().getHeader("Authorization"))
        .invoke(tenant -> context.put(TENANT, tenant))
        .replaceWithVoid();
  }
}
