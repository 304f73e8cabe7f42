package dev.ruin.gateway.model;

import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.job.EventLog;
import dev.ruin.gateway.view.JobView;
import dev.ruin.protocol.job.State;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Announcement;
import dev.ruin.protocol.message.Lane;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The gauges of demand for each model. They are here because a model may have no worker. */
@Singleton
public final class Backlog {
  private final Map<String, AtomicLong> lags = new ConcurrentHashMap<>();
  private final AtomicInteger kafkaUp = new AtomicInteger();
  private final EventLog log;
  private final MeterRegistry registry;

  Backlog(EventLog log, MeterRegistry registry) {
    this.log = log;
    this.registry = registry;
    registry.gauge("ruin.kafka.up", kafkaUp);
  }

  void add(@Observes Announcement announcement, ModelCatalog catalog, JobView view) {
    String model = announcement.model().name();
    if (lags.containsKey(Topics.work(model, Lane.SHORT))) {
      return;
    }
    Gauge.builder("ruin.workers", () -> catalog.workers(model).size())
        .tag("model", model)
        .register(registry);
    for (State state : List.of(State.QUEUED, State.RUNNING)) {
      Gauge.builder("ruin.jobs.open", () -> view.open().count(model, state))
          .tags("model", model, "state", state.word())
          .register(registry);
    }
    for (Lane lane : Lane.values()) {
      AtomicLong lag = lags.computeIfAbsent(Topics.work(model, lane), topic -> new AtomicLong());
      Gauge.builder("ruin.backlog", lag::get)
          .tags("model", model, "lane", lane.word())
          .register(registry);
    }
  }

  /** Reads the lag of each work topic's group, as an autoscaler does. */
  public void measure() {
    try {
      Admin admin = log.admin();
      admin.describeCluster().nodes().get();
      kafkaUp.set(1);
      if (!lags.isEmpty()) {
        measure(admin, Set.copyOf(lags.keySet()));
      }
    } catch (ExecutionException | Refusal e) {
      if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
        kafkaUp.set(0);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void measure(Admin admin, Set<String> topics)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> newest = new HashMap<>();
    Map<TopicPartition, OffsetSpec> oldest = new HashMap<>();
    Map<String, ListConsumerGroupOffsetsSpec> groups = new HashMap<>();
    for (TopicDescription topic : admin.describeTopics(topics).allTopicNames().get().values()) {
      groups.put(topic.name(), new ListConsumerGroupOffsetsSpec());
      for (int index = 0; index < topic.partitions().size(); index++) {
        newest.put(new TopicPartition(topic.name(), index), OffsetSpec.latest());
        oldest.put(new TopicPartition(topic.name(), index), OffsetSpec.earliest());
      }
    }
    Map<TopicPartition, Long> done = new HashMap<>();
    admin
        .listOffsets(oldest)
        .all()
        .get()
        .forEach((place, first) -> done.put(place, first.offset()));
    for (var group : admin.listConsumerGroupOffsets(groups).all().get().values()) {
      group.forEach((place, committed) -> done.merge(place, committed.offset(), Math::max));
    }
    Map<String, Long> totals = new HashMap<>();
    admin
        .listOffsets(newest)
        .all()
        .get()
        .forEach(
            (place, end) ->
                totals.merge(
                    place.topic(), end.offset() - done.getOrDefault(place, 0L), Long::sum));
    lags.forEach((topic, lag) -> lag.set(totals.getOrDefault(topic, 0L)));
  }
}
