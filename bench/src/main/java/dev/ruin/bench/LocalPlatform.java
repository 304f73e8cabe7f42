package dev.ruin.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Result;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The platform as {@code ./ruin up} runs it, started when it is first needed. */
final class LocalPlatform implements AutoCloseable {
  private static final int READY_WITHIN_SECONDS = 120;
  private static final int SETTLING_SECONDS = 15;

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Path checkout;
  private final Path data;
  private @Nullable Process launcher;
  private String url = "";
  private double startSeconds;

  LocalPlatform(Path checkout) throws IOException {
    this.checkout = checkout;
    this.data = Files.createTempDirectory(checkout.resolve("bench/target"), "data");
  }

  String url() {
    if (launcher == null) {
      startSeconds = Timing.seconds(this::start);
    }
    return url;
  }

  String kafka() throws IOException {
    url();
    return Files.readString(data.resolve("run/kafka")).trim();
  }

  String gatewayPid() throws IOException {
    url();
    return Files.readString(data.resolve("run/gateway.pid")).trim();
  }

  /** Submits a job and waits for its end; the answer's text is not parsed. */
  byte[] job(String request) {
    return post("/v1/jobs?wait=60", request);
  }

  byte[] calculation(String request) {
    return post("/v1/calculations", request);
  }

  static Result resultOf(byte[] answer) {
    JsonNode json = Json.read(answer, JsonNode.class);
    if (!json.path("state").asText("succeeded").equals("succeeded")) {
      throw new IllegalStateException("The job did not succeed: " + json.path("error"));
    }
    return Json.MAPPER.convertValue(json.path("result"), Result.class);
  }

  /** Memory is the resident set of the launcher and all that it started, as Linux reports it. */
  void reportStart() throws IOException, InterruptedException {
    url();
    TimeUnit.SECONDS.sleep(SETTLING_SECONDS);
    ProcessHandle root = Objects.requireNonNull(launcher).toHandle();
    double kilobytes = 0;
    for (ProcessHandle process : Stream.concat(Stream.of(root), root.descendants()).toList()) {
      for (String line : Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"))) {
        kilobytes += line.startsWith("VmRSS") ? Double.parseDouble(line.replaceAll("\\D", "")) : 0;
      }
    }
    Table table = new Table("Start", "Ready after", "Resident when idle");
    table.row(Table.time(startSeconds), Table.size(kilobytes * 1024));
  }

  @Override
  public void close() {
    if (launcher != null) {
      launcher.destroy();
      launcher.onExit().join();
    }
  }

  private void start() {
    try {
      Process started =
          new ProcessBuilder(
                  checkout.resolve("ruin").toString(),
                  "up",
                  "--port",
                  "0",
                  "--data",
                  data.toString())
              .redirectErrorStream(true)
              .redirectOutput(data.resolveSibling("launcher.log").toFile())
              .start();
      launcher = started;
      for (int tenth = 0; !isReady(); tenth++) {
        if (!started.isAlive() || tenth > 10 * READY_WITHIN_SECONDS) {
          throw new IOException(
              "The platform did not start; see " + data.resolveSibling("launcher.log"));
        }
        TimeUnit.MILLISECONDS.sleep(100);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private boolean isReady() throws InterruptedException {
    try {
      url = Files.readString(data.resolve("run/url")).trim();
      HttpRequest probe = HttpRequest.newBuilder(URI.create(url + "/q/health/ready")).build();
      return client.send(probe, HttpResponse.BodyHandlers.discarding()).statusCode() == 200;
    } catch (IOException notYet) {
      return false;
    }
  }

  private byte[] post(String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url() + path))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<byte[]> response =
        client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray()).join();
    if (response.statusCode() != 200) {
      throw new IllegalStateException(new String(response.body(), StandardCharsets.UTF_8));
    }
    return response.body();
  }
}
