package dev.ruin.gateway.stream;

import dev.ruin.protocol.kafka.Topics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TopicNameExtractor;
import org.apache.kafka.streams.state.Stores;

/** Events in, one processor with one store, and out to the topic that each record names. */
final class JobTopology {
  private JobTopology() {}

  static Topology of(Supplier<JobProcessor> processors, Map<String, String> changelogSettings) {
    TopicNameExtractor<String, Outgoing> topic = (id, record, context) -> record.topic();
    Serializer<Outgoing> value = (name, record) -> record.value();
    StreamPartitioner<String, Outgoing> partition =
        (name, id, record, count) ->
            record.spread().isPresent()
                ? Optional.of(Set.of(Math.floorMod(record.spread().getAsInt(), count)))
                : Optional.empty();
    return new Topology()
        .addSource("events", new StringDeserializer(), new ByteArrayDeserializer(), Topics.EVENTS)
        .addProcessor("machine", processors::get, "events")
        // No cache: the changelog must get the writes in their order.
        .addStateStore(
            Stores.keyValueStoreBuilder(
                    Stores.persistentKeyValueStore(JobProcessor.STORE),
                    Serdes.String(),
                    Serdes.ByteArray())
                .withLoggingEnabled(changelogSettings),
            "machine")
        .addSink("out", topic, new StringSerializer(), value, partition, "machine");
  }
}
