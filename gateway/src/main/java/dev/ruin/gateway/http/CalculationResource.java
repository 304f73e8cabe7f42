package dev.ruin.gateway.http;

import dev.ruin.gateway.job.Calculations;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;

/** Short requests that are answered at once. */
@Path("/v1/calculations")
@Produces(MediaType.APPLICATION_JSON)
public final class CalculationResource {
  private final Calculations calculations;
  private final Bodies bodies;

  CalculationResource(Calculations calculations, Bodies bodies) {
    this.calculations = calculations;
    this.bodies = bodies;
  }

  @POST
  public byte[] calculate(RoutingContext context, InputStream body) throws IOException {
    return bodies.read(body, request -> calculations.calculate(Login.tenant(context), request));
  }
}
