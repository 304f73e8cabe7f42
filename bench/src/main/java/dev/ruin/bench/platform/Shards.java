package dev.ruin.bench.platform;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.bench.Table;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.engine.Engine;
import dev.ruin.spi.engine.Task;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A long job through Kafka beside the same shards on bare threads, and the gateway's share. */
final class Shards {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();
  private static final int WARM_UP_SECONDS = 8;
  private static final int SECONDS = 20;

  /** Past the small shards with which a job starts. */
  private static final int FIRST_FULL_SHARD = 100;

  /** Running totals, read when a snapshot has just arrived. */
  private record Reading(
      double time, double paths, double shards, double machineSeconds, double cpuSeconds) {}

  private Shards() {}

  static void report(Gateway gateway) throws InterruptedException {
    Task task = task();
    barePathsPerSecond(task, WARM_UP_SECONDS);
    double before = barePathsPerSecond(task, SECONDS / 2);
    String job = gateway.startLongJob();
    TimeUnit.SECONDS.sleep(WARM_UP_SECONDS);
    Reading first = read(gateway, job);
    TimeUnit.SECONDS.sleep(SECONDS);
    Reading last = read(gateway, job);
    gateway.cancel(job);
    double bare = (before + barePathsPerSecond(task, SECONDS / 2)) / 2;

    double paths = last.paths - first.paths;
    double shards = last.shards - first.shards;
    double through = paths / (last.time - first.time);
    new Table(
            "A long job on " + THREADS + " threads",
            "Bare paths a second",
            "Through Kafka",
            "Share")
        .row(Table.number(bare), Table.number(through), Table.number(100 * through / bare) + "%");

    double shard = paths / shards / (bare / THREADS);
    double machine = (last.machineSeconds - first.machineSeconds) / shards;
    double cpu = (last.cpuSeconds - first.cpuSeconds) / shards;
    new Table(
            "The gateway's cost for each shard",
            "The shard itself",
            "In the job machine",
            "All of the gateway's CPU",
            "Worker threads that one job can feed",
            "That one core of a gateway can feed")
        .row(
            Table.time(shard),
            Table.time(machine),
            Table.time(cpu),
            Table.number(shard / machine),
            Table.number(shard / cpu));
  }

  private static Task task() {
    JsonNode request = Gateway.json(Gateway.LONG_JOB);
    for (RiskModel model : ServiceLoader.load(RiskModel.class)) {
      if (model.info().name().equals(request.path("model").asText())) {
        Engine engine = new Engine(model);
        return engine.task(engine.read(request), 0);
      }
    }
    throw new IllegalStateException("The job's model is not on the class path");
  }

  private static double barePathsPerSecond(Task task, int seconds) {
    AtomicInteger next = new AtomicInteger(FIRST_FULL_SHARD);
    Supplier<Double> thread =
        () -> {
          long start = System.nanoTime();
          long paths = 0;
          while (System.nanoTime() - start < TimeUnit.SECONDS.toNanos(seconds)) {
            paths += task.shard(0, next.getAndIncrement()).paths();
          }
          return 1e9 * (double) paths / (double) (System.nanoTime() - start);
        };
    return Stream.generate(
            () -> CompletableFuture.supplyAsync(thread, work -> new Thread(work).start()))
        .limit(THREADS)
        .toList()
        .stream()
        .mapToDouble(CompletableFuture::join)
        .sum();
  }

  private static Reading read(Gateway gateway, String job) throws InterruptedException {
    JsonNode seen = gateway.get(job).path("progress");
    JsonNode snapshot;
    do {
      TimeUnit.MILLISECONDS.sleep(20);
      snapshot = gateway.get(job);
    } while (snapshot.path("progress").equals(seen));
    return new Reading(
        (double) System.nanoTime() / 1e9,
        snapshot.at("/result/estimates/0/paths").asDouble(),
        snapshot.at("/progress/sequence").asDouble(),
        gateway.metric("ruin_event_seconds_sum"),
        gateway.cpuSeconds());
  }
}
