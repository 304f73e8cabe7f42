package dev.ruin.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Problem;
import dev.ruin.gateway.Refusals;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers every error as an RFC 9457 problem. */
public final class Problems {
  private static final String RETRY_SECONDS = "2";

  @ServerExceptionMapper
  public Response map(Throwable thrown, RoutingContext context) {
    Problem problem =
        thrown instanceof WebApplicationException web
            ? unrouted(web.getResponse().getStatusInfo(), context)
            : thrown instanceof IOException
                ? Problem.of(400, "Bad request", "The body broke off.")
                : Refusals.problem(thrown);
    Response.ResponseBuilder response = Response.status(problem.status()).entity(body(problem));
    headers(problem).forEach(response::header);
    if (problem.status() == 405) {
      response.header("Allow", allowed(context.normalizedPath()));
    }
    return response.build();
  }

  /** For the routes that are not JAX-RS. */
  static void send(HttpServerResponse response, Problem problem) {
    if (!response.headWritten() && !response.closed()) {
      headers(problem).forEach(response::putHeader);
      response.setStatusCode(problem.status()).end(Buffer.buffer(body(problem)));
    }
  }

  private static Problem unrouted(Response.StatusType status, RoutingContext context) {
    String detail =
        switch (status.getStatusCode()) {
          case 404 -> "There is no such route; /q/openapi lists them.";
          case 405 -> "This route takes " + allowed(context.normalizedPath()) + ".";
          default -> "The request cannot be served as it stands.";
        };
    return Problem.of(status.getStatusCode(), status.getReasonPhrase(), detail);
  }

  private static String allowed(String path) {
    if (path.matches("/v1/jobs/?")) {
      return "GET, POST";
    }
    if (path.matches("/v1/jobs/[^/]+/?")) {
      return "GET, DELETE";
    }
    return path.matches("/v1/(calculations|fits|jobs/[^/]+/cancel)/?") ? "POST" : "GET";
  }

  private static byte[] body(Problem problem) {
    ObjectNode json = Json.MAPPER.createObjectNode().put("type", "about:blank");
    return Json.write(json.setAll(Json.MAPPER.<ObjectNode>valueToTree(problem)));
  }

  private static Map<String, String> headers(Problem problem) {
    Map<String, String> headers = new HashMap<>(Map.of("Content-Type", "application/problem+json"));
    if (problem.status() == 429 || problem.status() == 503) {
      headers.put("Retry-After", RETRY_SECONDS);
    } else if (problem.status() == 401) {
      headers.put("WWW-Authenticate", "Bearer");
    }
    return headers;
  }
}
