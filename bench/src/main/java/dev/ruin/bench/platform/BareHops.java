package dev.ruin.bench.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * The least that four hops through this broker take: plain clients in one process pass a record of
 * a job's size along four topics, with acks=all and no linger, and do nothing else.
 */
final class BareHops implements AutoCloseable {
  private static final int HOPS = 4;

  private final Map<String, Object> settings;
  private final List<String> topics;
  private final List<Thread> relays = new ArrayList<>();
  private final KafkaProducer<String, byte[]> producer;
  private final Semaphore arrivals = new Semaphore(0);
  private volatile boolean closed;

  BareHops(String kafka) throws ExecutionException, InterruptedException {
    settings = Map.of("bootstrap.servers", kafka, "acks", "all", "linger.ms", 0);
    String run = "ruin.bench." + UUID.randomUUID() + ".";
    topics = IntStream.range(0, HOPS).mapToObj(hop -> run + hop).toList();
    try (Admin admin = Admin.create(settings)) {
      admin
          .createTopics(topics.stream().map(name -> new NewTopic(name, 1, (short) 1)).toList())
          .all()
          .get();
    }
    producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    IntStream.range(0, HOPS).forEach(hop -> relays.add(new Thread(() -> relay(hop))));
    relays.forEach(Thread::start);
  }

  void roundTrip() {
    send(0, Gateway.SHORT_JOB.getBytes(UTF_8));
    arrivals.acquireUninterruptibly();
  }

  @Override
  public void close() {
    closed = true;
    try (Admin admin = Admin.create(settings)) {
      for (Thread relay : relays) {
        relay.join();
      }
      producer.close();
      admin.deleteTopics(topics);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void relay(int hop) {
    try (var consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
      TopicPartition partition = new TopicPartition(topics.get(hop), 0);
      consumer.assign(List.of(partition));
      consumer.seek(partition, 0);
      while (!closed) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(500))) {
          if (hop == HOPS - 1) {
            arrivals.release();
          } else {
            send(hop + 1, record.value());
          }
        }
      }
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The record's arrival is what is awaited.
  private void send(int hop, byte[] value) {
    producer.send(new ProducerRecord<>(topics.get(hop), value));
  }
}
