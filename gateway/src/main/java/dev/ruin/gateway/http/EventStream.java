package dev.ruin.gateway.http;

import static java.util.Objects.requireNonNullElse;

import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.GatewaySettings;
import dev.ruin.gateway.Refusals;
import dev.ruin.gateway.access.Tenants;
import dev.ruin.gateway.job.Jobs;
import dev.ruin.gateway.job.Subscriber;
import dev.ruin.gateway.job.Subscriptions;
import dev.ruin.gateway.view.Snapshot;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;

/**
 * Server-sent events. It is a plain Vert.x route, because it must see when a connection is full,
 * and share one encoding of a snapshot among all subscribers.
 */
@Singleton
final class EventStream {

  /** A client that takes nothing for this many heartbeats is cut off, and frees its place. */
  private static final int MOST_STALLED_BEATS = 20;

  private final Tenants tenants;
  private final Jobs jobs;
  private final Subscriptions subscriptions;
  private final Duration heartbeat;

  EventStream(Tenants tenants, Jobs jobs, Subscriptions subscriptions, GatewaySettings settings) {
    heartbeat = settings.jobs().heartbeat();
    this.tenants = tenants;
    this.jobs = jobs;
    this.subscriptions = subscriptions;
  }

  void register(@Observes Router router) {
    router.get("/v1/jobs/:id/events").handler(this::subscribe);
  }

  private void subscribe(RoutingContext request) {
    Context loop = Vertx.currentContext();
    Executor onLoop = task -> loop.runOnContext(unused -> task.run());
    request.request().resume();
    tenants
        .of(request.request().getHeader("Authorization"))
        .emitOn(Infrastructure.getDefaultWorkerPool())
        .map(tenant -> jobs.get(tenant, request.pathParam("id")))
        .emitOn(onLoop)
        .invoke(job -> open(request, job, onLoop))
        .subscribe()
        .with(job -> {}, error -> Problems.send(request.response(), Refusals.problem(error)));
  }

  private void open(RoutingContext request, Snapshot job, Executor onLoop) {
    HttpServerResponse response = request.response();
    String lastId = requireNonNullElse(request.request().getHeader("Last-Event-ID"), "");
    if (!lastId.matches("\\d{0,18}")) {
      throw Refusal.of("Last-Event-ID", "must be the id of an earlier event");
    }
    long seen = lastId.isEmpty() ? 0 : Long.parseLong(lastId);
    if (response.closed()) {
      return;
    }
    if (job.ended() && job.sequence() == seen) {
      // This is what tells a browser not to connect again.
      response.setStatusCode(204).end();
      return;
    }
    Connection connection = new Connection(response);
    Subscriptions.Subscription subscription = subscriptions.open(job, seen, connection, onLoop);
    long timer = request.vertx().setPeriodic(heartbeat.toMillis(), id -> connection.beat());
    request.addEndHandler(
        outcome -> {
          request.vertx().cancelTimer(timer);
          subscription.close();
        });
    response
        .setChunked(true)
        .putHeader("Content-Type", "text/event-stream")
        .putHeader("Cache-Control", "no-store")
        .putHeader("X-Accel-Buffering", "no")
        .drainHandler(drained -> subscription.resume());
    // The head goes out with the first bytes, and a client must not wait for it.
    response.write(job.sequence() > seen ? Buffer.buffer() : Buffer.buffer(": open\n\n"));
  }

  private static Buffer frame(Snapshot job) {
    return Buffer.buffer(job.json().length + 64)
        .appendString("id: " + job.sequence() + "\ndata: ")
        .appendBytes(job.json())
        .appendString("\n\n");
  }

  private static final class Connection implements Subscriber {
    private final HttpServerResponse response;
    private int stalledBeats;

    Connection(HttpServerResponse response) {
      this.response = response;
    }

    @Override
    public boolean ready() {
      return !response.closed() && !response.ended() && !response.writeQueueFull();
    }

    @Override
    public void send(Snapshot job) {
      stalledBeats = 0;
      response.write(job.encoded(Buffer.class, EventStream::frame));
    }

    @Override
    public void end(Optional<Problem> early) {
      if (!response.closed()) {
        response.end();
      }
    }

    void beat() {
      if (ready()) {
        stalledBeats = 0;
        response.write(": heartbeat\n\n");
      } else if (++stalledBeats > MOST_STALLED_BEATS) {
        response.reset();
      }
    }
  }
}
