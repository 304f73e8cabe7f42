package dev.ruin.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.UUID;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;

/**
 * A gateway's HTTP API. A call throws {@link Refusal} with the gateway's problem, or {@link
 * Unreachable}.
 */
public final class Gateway {
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(10))
          .build();
  private final URI url;
  private final String token;

  /** An empty {@code token} is none. */
  public Gateway(URI url, String token) {
    this.url = url;
    this.token = token;
  }

  /** Text as one segment of a path, or as a value in a query. */
  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Whether a gateway, and not some other program, has the port. No token is sent to find out. */
  public boolean isThere() {
    try {
      HttpResponse<byte[]> response =
          exchange(
              HttpRequest.newBuilder(URI.create(url + "/v1/models"))
                  .timeout(Duration.ofSeconds(10)));
      JsonNode body = parse(response.body());
      return body.has("models")
          || (body.has("detail") && response.statusCode() == 503)
          || (response.statusCode() == 401
              && response.headers().firstValue("WWW-Authenticate").orElse("").startsWith("Bearer"));
    } catch (Unreachable e) {
      return false;
    }
  }

  public JsonNode get(String path) {
    return call(request(path));
  }

  public JsonNode upload(String path, String contentType, BodyPublisher body) {
    return call(
        request(path)
            .timeout(Duration.ofMinutes(10))
            .header("Content-Type", contentType)
            .POST(body));
  }

  /**
   * Submits a job. Every attempt has the same idempotency key, so a lost answer doubles nothing.
   */
  public JsonNode submit(String json, Consumer<String> notes) {
    HttpRequest.Builder submission =
        request("/v1/jobs")
            .header("Content-Type", "application/json")
            .header("Idempotency-Key", UUID.randomUUID().toString())
            .POST(BodyPublishers.ofString(json));
    Patience patience = new Patience(notes);
    for (boolean first = true; ; first = false) {
      try {
        return call(submission);
      } catch (Unreachable | Refusal e) {
        if (first && isWrongAddress(e)) {
          throw e;
        }
        patience.endure(e);
      }
    }
  }

  public void cancel(String id) {
    call(request(pathOf(id) + "/cancel").POST(BodyPublishers.noBody()));
  }

  static String pathOf(String id) {
    return "/v1/jobs/" + encode(id);
  }

  HttpClient http() {
    return http;
  }

  HttpRequest.Builder request(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path)).timeout(Duration.ofSeconds(90));
    return token.isEmpty() ? request : request.header("Authorization", "Bearer " + token);
  }

  private JsonNode call(HttpRequest.Builder request) {
    HttpResponse<byte[]> response = exchange(request);
    JsonNode body = parse(response.body());
    int status = response.statusCode();
    if (status / 100 == 2 && body.isObject()) {
      return body;
    }
    if (status == 401) {
      String advice =
          token.isEmpty() ? "needs a token; set RUIN_TOKEN or --token" : "rejected the token";
      throw new Refusal(Problem.of(status, "Unauthorized", "the gateway " + advice));
    }
    if (status >= 400 && body.path("detail").isTextual() && body.path("status").isInt()) {
      throw new Refusal(Json.MAPPER.convertValue(body, Problem.class));
    }
    if (status == 403 || status == 413 || status == 429 || status >= 500) {
      throw new Refusal(Problem.of(status, "Refused", url + " answered with status " + status));
    }
    throw new Unreachable(url + " is no Ruin gateway: it answered with status " + status, null);
  }

  private HttpResponse<byte[]> exchange(HttpRequest.Builder request) {
    try {
      return http.send(request.build(), BodyHandlers.ofByteArray());
    } catch (ConnectException | HttpConnectTimeoutException e) {
      throw new Unreachable("no gateway answers at " + url + "; see ruin up, or --url", e);
    } catch (IOException e) {
      throw new Unreachable("the connection to " + url + " failed: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Unreachable("interrupted", e);
    }
  }

  /** Whether the request cannot have reached a gateway. */
  private static boolean isWrongAddress(RuntimeException failure) {
    Throwable cause = failure.getCause();
    return failure instanceof Unreachable
        && (cause == null
            || cause instanceof ConnectException
            || cause instanceof HttpConnectTimeoutException
            || cause instanceof SSLException);
  }

  private static JsonNode parse(byte[] body) {
    try {
      return Json.MAPPER.readTree(body);
    } catch (IOException notJson) {
      return MissingNode.getInstance();
    }
  }
}
