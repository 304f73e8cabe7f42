package dev.ruin.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A service's HTTP API, through the JDK's client. It never retries. */
public record Api(URI url, Map<String, String> headers) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public Api(URI url) {
    this(url, Map.of("Content-Type", "application/json"));
  }

  public static JsonNode json(String text) {
    return Json.read(text.getBytes(UTF_8), JsonNode.class);
  }

  public static boolean hasEnded(JsonNode job) {
    return Set.of("succeeded", "failed", "cancelled").contains(job.path("state").asText());
  }

  /** The same API, with a header on every call. */
  public Api with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Api(url, more);
  }

  public HttpResponse<String> get(String path) {
    return send(request(path), BodyHandlers.ofString());
  }

  public HttpResponse<String> post(String path, String body) {
    return send(request(path).POST(BodyPublishers.ofString(body)), BodyHandlers.ofString());
  }

  public HttpResponse<String> delete(String path) {
    return send(request(path).DELETE(), BodyHandlers.ofString());
  }

  /** Submits a request that must be accepted, and gives the job's id. */
  public String submit(String request) {
    return accepted(post("/v1/jobs", request)).path("id").asText();
  }

  public JsonNode job(String id) {
    return accepted(get("/v1/jobs/" + id));
  }

  /** The job once it has ended, in whatever state. */
  public JsonNode awaitEnd(String id) {
    return Waits.await("the end of job " + id)
        .until(() -> accepted(get("/v1/jobs/" + id + "?wait=10")), Api::hasEnded);
  }

  /** The result of a job, which must succeed. */
  public JsonNode result(String id) {
    JsonNode job = awaitEnd(id);
    assertThat(job.path("state").asText()).as("%s", job.path("error")).isEqualTo("succeeded");
    return job.path("result");
  }

  /** The job in each server-sent event, as it comes. Close the stream to hang up. */
  public Stream<JsonNode> events(String id) {
    var response = send(request("/v1/jobs/" + id + "/events"), BodyHandlers.ofLines());
    assertThat(response.statusCode()).isEqualTo(200);
    return response.body().filter(line -> line.startsWith("data:")).map(l -> json(l.substring(5)));
  }

  private static JsonNode accepted(HttpResponse<String> response) {
    assertThat(response.statusCode()).as(response.body()).isIn(200, 202);
    return json(response.body());
  }

  private HttpRequest.Builder request(String path) {
    HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve(path)).timeout(Waits.LIMIT);
    headers.forEach(request::header);
    return request;
  }

  private static <T> HttpResponse<T> send(HttpRequest.Builder request, BodyHandler<T> handler) {
    try {
      return HTTP.send(request.build(), handler);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
