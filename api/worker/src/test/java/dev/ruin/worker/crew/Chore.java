package dev.ruin.worker.crew;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** An assignment that notes what becomes of it. */
record Chore(
    String tenant,
    String job,
    long order,
    Duration timeout,
    Runnable body,
    BlockingQueue<String> news)
    implements Assignment {
  Chore(String tenant, String job, long order) {
    this(tenant, job, order, Duration.ofHours(1), () -> {}, new LinkedBlockingQueue<>());
  }

  @Override
  public void run() {
    news.add(job + " runs");
    body.run();
  }

  @Override
  public void timedOut() {
    news.add(job + " timed out");
  }

  @Override
  public void dropped() {
    news.add(job + " dropped");
  }
}
