package dev.ruin.gateway.access;

import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.GatewaySettings;
import dev.ruin.gateway.Refusals;
import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.TenantIdentityProvider;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;

/** Finds the tenant of a call from its bearer token, in the same way for HTTP and gRPC. */
@Singleton
public final class Tenants {
  /** Everyone's tenant while login is off. */
  public static final String DEFAULT = "default";

  private static final String BEARER = "Bearer ";

  private final TenantIdentityProvider verifier;
  private final GatewaySettings.Oidc oidc;

  Tenants(TenantIdentityProvider verifier, GatewaySettings settings) {
    this.verifier = verifier;
    oidc = settings.oidc();
  }

  public boolean loginRequired() {
    return oidc.issuer().isPresent();
  }

  /** The tenant for this {@code Authorization} header. It fails with a {@link Refusal}. */
  public Uni<String> of(@Nullable String authorization) {
    if (!loginRequired()) {
      return Uni.createFrom().item(DEFAULT);
    }
    if (authorization == null
        || !authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return Uni.createFrom().failure(unauthorized("Send a token as Authorization: Bearer TOKEN."));
    }
    AccessTokenCredential token =
        new AccessTokenCredential(authorization.substring(BEARER.length()).trim());
    return Uni.createFrom()
        .deferred(() -> verifier.authenticate(token))
        .onFailure()
        .transform(
            error ->
                error instanceof AuthenticationFailedException
                    ? unauthorized("The token is expired, or is not for this service.")
                    : Refusals.unavailable("The token cannot be checked now."))
        .map(this::tenant);
  }

  private String tenant(@Nullable SecurityIdentity identity) {
    if (identity == null || !(identity.getPrincipal() instanceof JsonWebToken token)) {
      throw unauthorized("The token is not a JSON Web Token of the issuer.");
    }
    Object claim = token.getClaim(oidc.tenantClaim());
    if (claim instanceof String tenant && !tenant.isBlank()) {
      return tenant;
    }
    throw Refusals.of(
        403, "Forbidden", "The token has no text in its claim " + oidc.tenantClaim() + ".");
  }

  private static Refusal unauthorized(String detail) {
    return Refusals.of(401, "Unauthorized", detail);
  }
}
