package dev.ruin.bench.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The gateway under test.
 *
 * @param pid of its process, which must be on this machine for its CPU time and heap to be read
 */
record Gateway(String url, long pid) {
  /** An exact job of some microseconds, so that its time is the platform's. */
  static final String SHORT_JOB =
      """
      {"model": "binomial",
       "parameters": {"claimProbability": 0.3, "premium": 1, "claim": {"type": "constant", "value": 2}},
       "calculation": {"type": "ruin-probability", "capital": 5, "horizon": 12}}
      """;

  static final String LONG_JOB =
      """
      {"model": "binomial", "method": "simulation", "simulation": {"seed": 1, "paths": 1e12},
       "parameters": {"claimProbability": 0.3, "premium": 1, "claim": {"type": "geometric", "mean": 3}},
       "calculation": {"type": "ruin-probability", "capital": 10, "horizon": 100}}
      """;

  void runShortJob() {
    String job = call("/v1/jobs?wait=60", SHORT_JOB);
    if (!job.contains("\"state\":\"succeeded\"")) {
      throw new IllegalStateException("The job did not succeed: " + job);
    }
  }

  /** Starts a simulation that would run for days, and gives its route. */
  String startLongJob() {
    return "/v1/jobs/" + json(call("/v1/jobs", LONG_JOB)).path("id").asText();
  }

  void cancel(String job) {
    call(job + "/cancel", "");
  }

  JsonNode get(String route) {
    return json(call(route, null));
  }

  double metric(String name) {
    return call("/q/metrics", null)
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[1]))
        .findAny()
        .orElseThrow();
  }

  double cpuSeconds() {
    return (double)
            ProcessHandle.of(pid).flatMap(p -> p.info().totalCpuDuration()).orElseThrow().toNanos()
        / 1e9;
  }

  /** What a full collection leaves. */
  double liveHeap() throws IOException, InterruptedException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process collection =
        new ProcessBuilder(jcmd, String.valueOf(pid), "GC.run")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    if (collection.waitFor() != 0) {
      throw new IOException("jcmd could not reach the process " + pid);
    }
    return metric("jvm_gc_live_data_size_bytes");
  }

  static JsonNode json(String text) {
    return Json.read(text.getBytes(UTF_8), JsonNode.class);
  }

  /** The blocking client does its work in the calling thread, and takes less from the cores. */
  private String call(String route, @Nullable String body) {
    try {
      HttpURLConnection call = (HttpURLConnection) URI.create(url + route).toURL().openConnection();
      if (body != null) {
        call.setDoOutput(true);
        call.getOutputStream().write(body.getBytes(UTF_8));
      }
      try (InputStream answer = call.getInputStream()) {
        return new String(answer.readAllBytes(), UTF_8);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
