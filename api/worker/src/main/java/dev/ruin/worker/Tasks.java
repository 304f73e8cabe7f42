package dev.ruin.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.request.Request;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import dev.ruin.protocol.kafka.Cluster;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Digest;
import dev.ruin.protocol.message.Payload;
import dev.ruin.protocol.message.Work;
import dev.ruin.spi.engine.Engine;
import dev.ruin.spi.engine.Task;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Keeps requests and scenarios that were read lately, since each of their shards needs them. */
@Singleton
final class Tasks {
  private static final Duration FETCH_TIME = Duration.ofSeconds(10);

  /** Kafka did not deliver a request. That is no fault of the job, which asks again later. */
  static final class Unfetched extends RuntimeException {
    Unfetched(@Nullable Throwable cause) {
      super("The request could not be fetched", cause);
    }
  }

  private record Key(String digest, Limits limits, int scenario) {}

  private final Engine engine;
  private final Cluster cluster;
  private final Cache<Key, Request> requests = cache(8);
  private final Cache<Key, Task> tasks = cache(128);

  Tasks(Engine engine, Cluster cluster) {
    this.engine = engine;
    this.cluster = cluster;
  }

  Request request(Work work) {
    Key key = new Key(work.request().digest(), work.limits(), 0);
    return cached(requests, key, () -> read(json(work.request()), work.limits()));
  }

  Request read(String json, Limits limits) {
    return Request.read(Json.parse(json, limits), List.of(engine.description()), limits);
  }

  Task task(Work work) {
    return cached(tasks, key(work), () -> engine.task(request(work), work.piece().scenario()));
  }

  /** Frees a scenario that no shard will need. */
  void forget(Work work) {
    tasks.invalidate(key(work));
  }

  private static Key key(Work work) {
    return new Key(work.request().digest(), work.limits(), work.piece().scenario());
  }

  private String json(Payload payload) {
    String inline = payload.json();
    if (inline != null) {
      return inline;
    }
    TopicPartition partition = new TopicPartition(Topics.PAYLOADS, 0);
    try (KafkaConsumer<String, byte[]> consumer =
        cluster.consumer(
            Map.of(
                "enable.auto.commit",
                false,
                "auto.offset.reset",
                "none",
                "max.poll.records",
                1,
                // Closing waits for the fetch that is under way.
                "fetch.max.wait.ms",
                10))) {
      consumer.assign(List.of(partition));
      consumer.seek(partition, payload.offset());
      Iterator<ConsumerRecord<String, byte[]>> found = consumer.poll(FETCH_TIME).iterator();
      if (!found.hasNext()) {
        throw new Unfetched(null);
      }
      String json = new String(found.next().value(), UTF_8);
      if (!Digest.of(json).equals(payload.digest())) {
        throw gone();
      }
      return json;
    } catch (OffsetOutOfRangeException e) {
      throw gone();
    } catch (KafkaException e) {
      throw new Unfetched(e);
    }
  }

  private static Refusal gone() {
    return new Refusal(
        Problem.of(500, "Request lost", "The request is no longer on " + Topics.PAYLOADS + "."));
  }

  /** Computes outside the cache's locks, where a plug-in that hangs holds up no other key. */
  private static <T> T cached(Cache<Key, T> cache, Key key, Supplier<T> make) {
    T known = cache.getIfPresent(key);
    if (known != null) {
      return known;
    }
    T made = make.get();
    return requireNonNullElse(cache.asMap().putIfAbsent(key, made), made);
  }

  private static <T> Cache<Key, T> cache(int size) {
    return Caffeine.newBuilder()
        .maximumSize(size)
        .expireAfterAccess(Duration.ofMinutes(1))
        .softValues()
        .executor(Runnable::run)
        .build();
  }
}
