package dev.ruin.bench.platform;

import dev.ruin.bench.Table;
import dev.ruin.bench.Timing;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The round trip of a short job, how many pass in a second, and what they leave in the heap. */
final class ShortJobs {
  private static final int CLIENTS = 32;
  private static final int WARM_UP_JOBS = 10_000;
  private static final int SAMPLES = 501;
  private static final int LONG_JOBS = 4;

  private final Gateway gateway;
  private int jobs;

  ShortJobs(Gateway gateway) {
    this.gateway = gateway;
  }

  void reportRoundTrip(String kafka) throws ExecutionException, InterruptedException {
    runUpTo(WARM_UP_JOBS);
    double bare;
    double idle;
    try (BareHops hops = new BareHops(kafka)) {
      bare = Timing.warmMedian(15, SAMPLES, hops::roundTrip);
      idle = Timing.warmMedian(15, SAMPLES, this::runOne);
    }
    List<String> load = Stream.generate(gateway::startLongJob).limit(LONG_JOBS).toList();
    double loaded = Timing.warmMedian(3, SAMPLES, this::runOne);
    load.forEach(gateway::cancel);
    new Table(
            "A short job's median round trip",
            "Four bare hops",
            "Idle",
            "Idle / bare",
            "Beside simulations",
            "Beside / idle")
        .row(
            Table.time(bare),
            Table.time(idle),
            Table.times(idle / bare),
            Table.time(loaded),
            Table.times(loaded / idle));
  }

  void reportRate() {
    runUpTo(WARM_UP_JOBS);
    int count = WARM_UP_JOBS / 2;
    double seconds = Timing.seconds(() -> runUpTo(jobs + count));
    new Table("Short jobs, each awaited", "Clients", "Jobs a second")
        .row(CLIENTS, Table.number(count / seconds));
  }

  void reportHeap() throws IOException, InterruptedException {
    Table table = new Table("The gateway's heap", "After jobs", "Live heap");
    for (int total : new int[] {10_000, 100_000}) {
      runUpTo(total);
      table.row(Table.number(jobs), Table.size(gateway.liveHeap()));
    }
  }

  private void runOne() {
    gateway.runShortJob();
    jobs++;
  }

  private void runUpTo(int total) {
    AtomicInteger started = new AtomicInteger(jobs);
    Runnable client =
        () -> {
          while (started.getAndIncrement() < total) {
            gateway.runShortJob();
          }
        };
    Stream.generate(() -> CompletableFuture.runAsync(client, task -> new Thread(task).start()))
        .limit(CLIENTS)
        .toList()
        .forEach(CompletableFuture::join);
    jobs = Math.max(jobs, total);
  }
}
