package dev.ruin.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Refusal;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Follows a job's server-sent events to its end, through restarts of the gateway. */
public final class JobFollower {
  private static final Set<String> ENDED = Set.of("succeeded", "failed", "cancelled");

  private final Gateway gateway;
  private final String path;
  private final Consumer<JsonNode> progress;
  private final Patience patience;

  /**
   * Prepares to follow one job.
   *
   * @param progress gets each snapshot but the last
   * @param notes hears of trouble that is being waited out
   */
  public JobFollower(
      Gateway gateway, String id, Consumer<JsonNode> progress, Consumer<String> notes) {
    this.gateway = gateway;
    this.path = Gateway.pathOf(id);
    this.progress = progress;
    this.patience = new Patience(notes);
  }

  public JsonNode awaitEnd() {
    JsonNode job = gateway.get(path);
    while (!hasEnded(job)) {
      progress.accept(job);
      job = stream(job);
      if (!hasEnded(job)) {
        job = fetchAgain();
      }
    }
    return job;
  }

  /** The last snapshot that came before the stream ended or broke. */
  private JsonNode stream(JsonNode known) {
    HttpRequest request =
        gateway
            .request(path + "/events")
            .header("Accept", "text/event-stream")
            .header("Last-Event-ID", String.valueOf(known.at("/progress/sequence").asLong()))
            .build();
    JsonNode job = known;
    try (EventStream events = new EventStream(gateway.http(), request)) {
      for (Optional<String> data = events.next(); data.isPresent(); data = events.next()) {
        job = Json.read(data.get().getBytes(UTF_8), JsonNode.class);
        if (hasEnded(job)) {
          break;
        }
        progress.accept(job);
      }
    } catch (UncheckedIOException cutShort) {
      // The job is fetched again.
    }
    return job;
  }

  /** The wait paces the loop where streams do not get through at all. */
  private JsonNode fetchAgain() {
    while (true) {
      try {
        JsonNode job = gateway.get(path + "?wait=1");
        patience.reset();
        return job;
      } catch (Unreachable | Refusal e) {
        patience.endure(e);
      }
    }
  }

  private static boolean hasEnded(JsonNode job) {
    return ENDED.contains(job.path("state").asText());
  }
}
