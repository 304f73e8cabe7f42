package dev.ruin.cli.client;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** One connection's server-sent events. Three missed heartbeats count as its end. */
final class EventStream implements Flow.Subscriber<String>, AutoCloseable {
  private static final int SILENCE_SECONDS = 45;

  /** An empty element marks the end. */
  private final BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>();

  private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
  private final CompletableFuture<?> exchange;

  EventStream(HttpClient http, HttpRequest request) {
    exchange =
        http.sendAsync(request, BodyHandlers.fromLineSubscriber(this))
            .whenComplete((response, failure) -> onComplete());
  }

  /** The data of the next whole event, or nothing if the stream has ended in any way. */
  Optional<String> next() {
    StringBuilder data = new StringBuilder();
    for (Optional<String> next = nextLine(); next.isPresent(); next = nextLine()) {
      String line = next.get();
      if (line.startsWith("data:")) {
        data.append(line.substring("data:".length())).append('\n');
      } else if (line.isEmpty() && !data.toString().isBlank()) {
        return Optional.of(data.toString());
      }
    }
    return Optional.empty();
  }

  private Optional<String> nextLine() {
    try {
      Optional<String> line =
          Optional.ofNullable(lines.poll(SILENCE_SECONDS, TimeUnit.SECONDS)).flatMap(l -> l);
      line.ifPresent(taken -> subscription.join().request(1));
      return line;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  @Override
  public void onSubscribe(Flow.Subscription granted) {
    subscription.complete(granted);
    granted.request(8);
  }

  @Override
  public void onNext(String line) {
    lines.add(Optional.of(line));
  }

  @Override
  public void onError(Throwable failure) {
    onComplete();
  }

  @Override
  public void onComplete() {
    lines.add(Optional.empty());
  }

  @Override
  public void close() {
    if (subscription.isDone()) {
      subscription.join().cancel();
    }
    exchange.cancel(true);
  }
}
