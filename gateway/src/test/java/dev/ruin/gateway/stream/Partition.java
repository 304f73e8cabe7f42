package dev.ruin.gateway.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ruin.gateway.machine.Conditions;
import dev.ruin.gateway.machine.Samples;
import dev.ruin.protocol.kafka.DeadLetters;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Wire;
import dev.ruin.protocol.message.Work;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/**
 * One processor without a broker. It notes the changelog, from any part of which another starts.
 */
final class Partition implements Surroundings {
  /** A write to the store, and the index of the event that made it. */
  record Write(String key, byte[] value, int event) {}

  final List<byte[]> events = new ArrayList<>();
  final List<Write> changelog = new ArrayList<>();
  final List<Outgoing> out = new ArrayList<>();
  final List<Work> work = new ArrayList<>();
  boolean confirming;

  private final MockProcessorContext<String, Outgoing> context = new MockProcessorContext<>();
  private final KeyValueStore<String, byte[]> store =
      Stores.keyValueStoreBuilder(
              Stores.inMemoryKeyValueStore(JobProcessor.STORE), Serdes.String(), Serdes.ByteArray())
          .withLoggingDisabled()
          .build();
  private final JobProcessor processor;

  Partition(List<Write> restored) {
    store.init(context.getStateStoreContext(), store);
    restored.forEach(write -> store.put(write.key, write.value));
    context.addStateStore(noting());
    context.setCurrentSystemTimeMs(Samples.NOW.toEpochMilli());
    MeterRegistry registry = new SimpleMeterRegistry();
    processor = new JobProcessor(this, new JobMeters(registry), new DeadLetters(registry));
    processor.init(context);
  }

  void process(Event event) {
    process(Wire.write(event));
  }

  void process(byte[] event) {
    events.add(event);
    context.setRecordMetadata(Topics.EVENTS, 0, events.size());
    processor.process(new Record<>(Samples.JOB.id(), event, Samples.NOW.toEpochMilli()));
    collect();
  }

  void tick() {
    context.scheduledPunctuators().get(0).getPunctuator().punctuate(context.currentSystemTimeMs());
    collect();
  }

  /** Answers up to this many pieces of work, the newest first, so that shards come early. */
  void answer(int most) {
    for (int i = 0; i < most && !work.isEmpty(); i++) {
      process(Samples.reply(Samples.source(work.remove(work.size() - 1).piece())));
    }
  }

  /** The records of {@code ruin.jobs}; null for a tombstone. */
  List<String> published() {
    return out.stream()
        .filter(record -> record.topic().equals(Topics.JOBS))
        .map(record -> record.value() == null ? null : new String(record.value(), UTF_8))
        .toList();
  }

  String last() {
    return published().get(published().size() - 1);
  }

  List<String> keys() {
    List<String> keys = new ArrayList<>();
    try (var all = store.all()) {
      all.forEachRemaining(entry -> keys.add(entry.key));
    }
    return keys;
  }

  @Override
  public Conditions conditions(Event.Submitted job, long now) {
    return new Conditions(now, 6, 30_000);
  }

  @Override
  public boolean showsEnd(JobRef job) {
    return confirming;
  }

  private void collect() {
    for (var forward : context.forwarded()) {
      Outgoing record = forward.record().value();
      out.add(record);
      if (record.topic().startsWith("ruin.work.")) {
        work.add(Wire.read(record.value(), Work.class));
      }
    }
    context.resetForwards();
  }

  private KeyValueStore<?, ?> noting() {
    return (KeyValueStore<?, ?>)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {KeyValueStore.class},
            (proxy, method, arguments) -> {
              if (method.getName().startsWith("put")) {
                changelog.add(
                    new Write((String) arguments[0], (byte[]) arguments[1], events.size() - 1));
              }
              return method.invoke(store, arguments);
            });
  }
}
