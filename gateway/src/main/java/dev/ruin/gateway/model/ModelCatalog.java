package dev.ruin.gateway.model;

import dev.ruin.contract.input.Spelling;
import dev.ruin.contract.model.ModelDescription;
import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.Gate;
import dev.ruin.protocol.kafka.Cluster;
import dev.ruin.protocol.kafka.Tail;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Announcement;
import dev.ruin.protocol.message.Presence;
import dev.ruin.protocol.message.Wire;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Follows {@code ruin.models} and {@code ruin.workers}. A model stays when its workers go. */
@Singleton
public final class ModelCatalog implements Tail.Reader, AutoCloseable {
  private static final Logger LOG = Logger.getLogger(ModelCatalog.class);
  private static final long SILENCE_MILLIS = Presence.HEARTBEAT.multipliedBy(3).toMillis();

  /** At the start, this many of the last heartbeats are enough to find every live worker. */
  private static final int RECENT_HEARTBEATS = 2000;

  private record Sighting(Presence worker, long at) {}

  private final Map<String, Announcement> models = new ConcurrentHashMap<>();
  private final Map<String, Sighting> workers = new ConcurrentHashMap<>();
  private final Tail tail;
  private final Gate gate;
  private final jakarta.enterprise.event.Event<Announcement> announced;
  private volatile boolean loaded;

  ModelCatalog(Cluster cluster, Gate gate, jakarta.enterprise.event.Event<Announcement> announced) {
    this.gate = gate;
    this.announced = announced;
    tail = new Tail(cluster, List.of(Topics.MODELS, Topics.WORKERS), this);
  }

  public CompletableFuture<Void> start() {
    return tail.start().thenRun(() -> loaded = true);
  }

  public Set<String> names() {
    return new TreeSet<>(models.keySet());
  }

  /** By name. */
  public List<Announcement> announcements() {
    gate.pass();
    return List.copyOf(new TreeMap<>(models).values());
  }

  public List<ModelDescription> descriptions() {
    return announcements().stream().map(Announcement::model).toList();
  }

  /** The model of this name, or a refusal that lists the known ones. */
  public ModelDescription require(String name) {
    gate.pass();
    Announcement found = models.get(name);
    if (found == null) {
      throw Refusal.of("model", Spelling.unknown("model", name, List.copyOf(names())));
    }
    return found.model();
  }

  /** Those that were heard from lately. */
  public List<Presence> workers(String model) {
    long since = System.currentTimeMillis() - SILENCE_MILLIS;
    return workers.values().stream()
        .filter(sighting -> sighting.at > since && sighting.worker.model().equals(model))
        .map(Sighting::worker)
        .toList();
  }

  /** Where a model's workers were last heard from, even if Kafka has been silent since. */
  List<String> addresses(String model) {
    return workers.values().stream()
        .map(Sighting::worker)
        .filter(worker -> worker.model().equals(model))
        .map(Presence::address)
        .distinct()
        .toList();
  }

  public int threads(String model) {
    return workers(model).stream().mapToInt(Presence::threads).sum();
  }

  @Override
  public long start(TopicPartition partition, long end) {
    return partition.topic().equals(Topics.WORKERS) ? end - RECENT_HEARTBEATS : 0;
  }

  @Override
  public void read(ConsumerRecords<String, byte[]> records) {
    for (ConsumerRecord<String, byte[]> record : records) {
      try {
        if (record.topic().equals(Topics.MODELS)) {
          announce(record);
        } else {
          sight(record);
        }
      } catch (Wire.Undecodable e) {
        LOG.warnf("%s/0/%d is skipped: %s", record.topic(), record.offset(), e.getMessage());
      }
    }
  }

  @Override
  public void close() {
    tail.close();
  }

  private void announce(ConsumerRecord<String, byte[]> record) {
    if (record.value() == null) {
      models.remove(String.valueOf(record.key()));
    } else {
      Announcement announcement = Wire.read(record.value(), Announcement.class);
      announced.fire(announcement);
      models.put(announcement.model().name(), announcement);
    }
  }

  private void sight(ConsumerRecord<String, byte[]> record) {
    String id = String.valueOf(record.key());
    if (record.value() == null) {
      workers.remove(id);
      return;
    }
    // A fresh heartbeat is timed here, where a worker's wrong clock does no harm.
    long now = System.currentTimeMillis();
    workers.put(
        id,
        new Sighting(Wire.read(record.value(), Presence.class), loaded ? now : record.timestamp()));
    workers.values().removeIf(sighting -> sighting.at < now - SILENCE_MILLIS);
  }
}
