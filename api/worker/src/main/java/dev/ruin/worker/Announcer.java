package dev.ruin.worker;

import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Announcement;
import dev.ruin.protocol.message.Presence;
import dev.ruin.protocol.message.Wire;
import jakarta.enterprise.inject.Default;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Tells the gateways of the model once, and of this worker for as long as it runs. */
@Singleton
@Default
@Readiness
final class Announcer implements HealthCheck {
  private final String id = UUID.randomUUID().toString();
  private final Announcement announcement;
  private final Outbox outbox;
  private final Membership membership;
  private final WorkerSettings settings;
  private final Config config;
  private CompletableFuture<Void> latest = CompletableFuture.completedFuture(null);
  private long due = System.nanoTime();
  private boolean left;
  private volatile boolean announced;

  Announcer(
      Announcement announcement,
      Outbox outbox,
      Membership membership,
      WorkerSettings settings,
      Config config) {
    this.announcement = announcement;
    this.outbox = outbox;
    this.membership = membership;
    this.settings = settings;
    this.config = config;
  }

  /** Sends what is due. */
  synchronized void beat() {
    if (left || !membership.joined() || !latest.isDone() || System.nanoTime() - due < 0) {
      return;
    }
    due = System.nanoTime() + Presence.HEARTBEAT.toNanos();
    String model = announcement.model().name();
    byte[] presence = Wire.write(new Presence(model, address(), settings.threadCount()));
    latest =
        (announced ? latest.exceptionally(e -> null) : describe(model))
            .thenCompose(described -> outbox.send(Topics.WORKERS, id, presence))
            .thenRun(() -> announced = true);
  }

  synchronized void leave() {
    left = true;
    latest = outbox.send(Topics.WORKERS, id, null);
  }

  @Override
  public HealthCheckResponse call() {
    return HealthCheckResponse.named("model")
        .status(announced)
        .withData("name", announcement.model().name())
        .withData("release", announcement.release())
        .build();
  }

  private CompletableFuture<Void> describe(String model) {
    return outbox.send(Topics.MODELS, model, Wire.write(announcement));
  }

  private String address() {
    return settings.address().orElseGet(this::ownAddress);
  }

  private String ownAddress() {
    try {
      InetAddress bound = InetAddress.getByName(config.getValue("quarkus.http.host", String.class));
      String host =
          (bound.isAnyLocalAddress() ? InetAddress.getLocalHost() : bound).getHostAddress();
      return (host.contains(":") ? "[" + host + "]" : host)
          + ":"
          + config.getValue("quarkus.http.port", String.class);
    } catch (UnknownHostException e) {
      throw new IllegalStateException("This host has no address; set RUIN_WORKER_ADDRESS", e);
    }
  }
}
