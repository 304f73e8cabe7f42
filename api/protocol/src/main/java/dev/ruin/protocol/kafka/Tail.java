package dev.ruin.protocol.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads every partition of some topics on a thread of its own, in no consumer group. */
public final class Tail implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Tail.class);
  private static final Duration POLL = Duration.ofSeconds(1);

  /** What is done with the records. Both methods are called on the tail's thread. */
  public interface Reader {
    /** The first offset to read. If it is gone, reading starts at the oldest record. */
    long start(TopicPartition partition, long end);

    void read(ConsumerRecords<String, byte[]> records);
  }

  private record Waiter(Map<TopicPartition, Long> offsets, CompletableFuture<Void> done) {}

  private final Cluster cluster;
  private final List<String> topics;
  private final Reader reader;
  private final Thread thread;
  private final Map<TopicPartition, Long> positions = new ConcurrentHashMap<>();
  private final Set<Waiter> waiters = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Void> loaded = new CompletableFuture<>();
  private volatile @Nullable KafkaConsumer<String, byte[]> current;
  private volatile boolean closed;

  public Tail(Cluster cluster, List<String> topics, Reader reader) {
    this.cluster = cluster;
    this.topics = topics;
    this.reader = reader;
    this.thread = new Thread(this::run, "tail-" + topics.get(0));
    thread.setDaemon(true);
  }

  /** Starts to read. The future completes once all that was there at the start has been read. */
  public CompletableFuture<Void> start() {
    thread.start();
    return loaded;
  }

  /** Completes once everything that the brokers hold now has been read; fails if they are down. */
  public CompletableFuture<Void> caughtUp(Admin admin, Duration patience) {
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    positions.keySet().forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    return admin
        .listOffsets(latest)
        .all()
        .toCompletionStage()
        .toCompletableFuture()
        .thenCompose(
            found -> {
              Map<TopicPartition, Long> ends = new HashMap<>();
              found.forEach((partition, end) -> ends.put(partition, end.offset()));
              return reached(ends).orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS);
            });
  }

  @Override
  public void close() {
    closed = true;
    Optional.ofNullable(current).ifPresent(KafkaConsumer::wakeup);
    try {
      thread.join(POLL.multipliedBy(5).toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private CompletableFuture<Void> reached(Map<TopicPartition, Long> offsets) {
    Waiter waiter = new Waiter(offsets, new CompletableFuture<>());
    waiters.add(waiter);
    release();
    return waiter.done;
  }

  private void release() {
    for (Waiter waiter : waiters) {
      if (waiter.offsets.entrySet().stream()
          .allMatch(end -> positions.getOrDefault(end.getKey(), -1L) >= end.getValue())) {
        waiter.done.complete(null);
      }
    }
    waiters.removeIf(waiter -> waiter.done.isDone());
  }

  private void run() {
    while (!closed) {
      try {
        KafkaConsumer<String, byte[]> consumer =
            cluster.consumer(Map.of("enable.auto.commit", false, "fetch.max.bytes", 4 << 20));
        current = consumer;
        try {
          follow(consumer);
        } finally {
          consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
      } catch (RuntimeException e) {
        if (!closed) {
          LOG.warnf("Reading %s failed and starts again: %s", topics, e);
          LockSupport.parkNanos(POLL.toNanos());
        }
      }
    }
  }

  private void follow(KafkaConsumer<String, byte[]> consumer) {
    List<TopicPartition> partitions = new ArrayList<>();
    for (String topic : topics) {
      while (consumer.partitionsFor(topic).isEmpty()) {
        LockSupport.parkNanos(POLL.toNanos() / 10);
      }
      consumer
          .partitionsFor(topic)
          .forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
    }
    consumer.assign(partitions);
    Map<TopicPartition, Long> oldest = consumer.beginningOffsets(partitions);
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
    ends.forEach(
        (partition, end) -> {
          long wanted = positions.getOrDefault(partition, reader.start(partition, end));
          long first = oldest.getOrDefault(partition, 0L);
          long start = wanted > end ? first : Math.max(first, wanted);
          positions.put(partition, start);
          consumer.seek(partition, start);
        });
    waiters.add(new Waiter(ends, loaded));
    while (!closed) {
      release();
      ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
      reader.read(records);
      records.nextOffsets().forEach((partition, next) -> positions.put(partition, next.offset()));
    }
  }
}
