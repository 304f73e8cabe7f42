package dev.ruin.bench.platform;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;

/** Measures a running platform on this machine, without login, and prints Markdown tables. */
public final class PlatformBench {
  /** The part {@code heap} runs 100,000 jobs, and so only when it is named. */
  private static final List<String> USUAL_PARTS =
      List.of("rate", "round-trip", "subscribers", "shards");

  private PlatformBench() {}

  /** Takes the gateway's URL, Kafka's address, the gateway's process id, and any parts. */
  public static void main(String... arguments)
      throws IOException, ExecutionException, InterruptedException {
    if (arguments.length < 3) {
      throw new IllegalArgumentException(
          "Give URL KAFKA GATEWAY_PID, then any of heap and " + USUAL_PARTS);
    }
    System.setProperty("http.maxConnections", "64");
    Gateway gateway = new Gateway(arguments[0], Long.parseLong(arguments[2]));
    ShortJobs shortJobs = new ShortJobs(gateway);
    List<String> named = List.of(arguments).subList(3, arguments.length);
    for (String part : named.isEmpty() ? USUAL_PARTS : named) {
      switch (part) {
        case "rate" -> shortJobs.reportRate();
        case "round-trip" -> shortJobs.reportRoundTrip(arguments[1]);
        case "subscribers" -> Subscribers.report(gateway);
        case "shards" -> Shards.report(gateway);
        case "heap" -> shortJobs.reportHeap();
        default -> throw new IllegalArgumentException("There is no part " + part);
      }
    }
  }
}
