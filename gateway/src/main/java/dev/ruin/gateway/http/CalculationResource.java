package dev.ruin.gateway.http;

import dev.ruin.gateway.job.Admission;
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
  private final int bodyBytes;

  CalculationResource(Calculations calculations, Admission admission) {
    this.calculations = calculations;
    bodyBytes = admission.bodyBytes();
  }

  @POST
  public byte[] calculate(RoutingContext context, InputStream body) throws IOException {
    return calculations.calculate(Login.tenant(context), Bodies.read(body, bodyBytes));
  }
}
