package dev.ruin.system.guarded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.model.ModelDescription;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Announcement;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Lane;
import dev.ruin.protocol.message.Piece;
import dev.ruin.protocol.message.Wire;
import dev.ruin.protocol.message.Work;
import dev.ruin.spi.engine.Engine;
import dev.ruin.spi.engine.Task;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Scrape;
import dev.ruin.system.harness.Waits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The test plays the worker of a model that it announces, and answers as no good worker would. */
class RepliesIT {
  private static final String MODEL = "by-hand";
  private static final int SHARDS = 40;

  private final Guarded guarded = Guarded.get();
  private final Api api = guarded.newTenant();
  private final Map<String, Object> cluster =
      Map.of("bootstrap.servers", guarded.platform.kafka(), "linger.ms", 0);
  private final KafkaProducer<String, byte[]> producer =
      new KafkaProducer<>(cluster, new StringSerializer(), new ByteArraySerializer());
  private final Engine engine = new Engine(new TrickModel());
  private final String request = TrickModel.simulated("none", 0.01);
  private final Task task = engine.task(engine.read(Api.json(request)), 0);
  private JobRef job;

  @BeforeEach
  void announceAndSubmit() throws Exception {
    if (api.get("/v1/models/" + MODEL).statusCode() == 404) {
      try (Admin admin = Admin.create(cluster)) {
        admin
            .createTopics(
                Stream.of(Lane.values())
                    .map(lane -> new NewTopic(Topics.work(MODEL, lane), 1, (short) 1))
                    .toList())
            .all()
            .get();
      }
      ModelDescription like = engine.description();
      ModelDescription model =
          new ModelDescription(MODEL, "", "", like.calculations(), like.schema(), List.of());
      send(Topics.MODELS, MODEL, Wire.write(new Announcement("one", model)));
      Waits.await("the model").until(() -> api.get("/v1/models/" + MODEL).statusCode() == 200);
    }
    JsonNode submitted = api.job(api.submit(request.replace(TrickModel.NAME, MODEL)));
    job = new JobRef(submitted.path("id").asText(), submitted.path("createdAt").asText());
  }

  @AfterEach
  void stop() {
    Guarded.cancelAll(api);
    producer.close();
  }

  @Test
  void resultsThatComeTwiceLateAndBackwardsChangeNothing() {
    plan("one");
    for (int shard = SHARDS; shard >= 0; shard--) {
      sample("one", shard, shard);
      sample("one", shard, shard);
      plan("one");
    }
    JsonNode result = api.result(job.id());
    assertThat(result).isEqualTo(Api.json(new String(Json.write(engine.run(request)), UTF_8)));

    String ended = api.get("/v1/jobs/" + job.id()).body();
    sample("one", 0, 1);
    reply(new Event.Cancelled(job));
    // This record is behind the late ones in their partition.
    send(Topics.EVENTS, job.id(), "late".getBytes(UTF_8));
    awaitRecords(Topics.DEAD_LETTERS, 1);
    assertThat(api.get("/v1/jobs/" + job.id()).body()).isEqualTo(ended);
  }

  @Test
  void aNewReleaseStartsAfreshAndTheOldOnesShardsAreNotAdded() {
    plan("one");
    sample("one", 0, 1000);
    sample("two", 1, 1);
    plan("two");
    sample("one", 1, 1001);
    IntStream.rangeClosed(0, SHARDS).forEach(shard -> sample("two", shard, shard));

    assertThat(api.result(job.id()))
        .isEqualTo(Api.json(new String(Json.write(engine.run(request)), UTF_8)));
    assertThat(api.job(job.id()).path("release").asText()).isEqualTo("two");
  }

  @Test
  void overdueWorkIsSentAgain() {
    assertThat(awaitRecords(Topics.work(MODEL, Lane.SHORT), 2))
        .extracting(record -> Wire.read(record.value(), Work.class).resends())
        .startsWith(0, 1);
    assertThat(Scrape.of(api.url()).sum("ruin_retries_total")).isPositive();
  }

  @Test
  void anUndecodableReplyIsADeadLetterAndFailsItsJob() {
    send(Topics.EVENTS, null, null);
    assertBuried(Topics.EVENTS, "{\"format\": 2, \"body\": {}}", "its format is 2");
  }

  @Test
  void undecodableWorkIsADeadLetterAndFailsItsJob() {
    assertBuried(Topics.work(TrickModel.NAME, Lane.SHORT), "no JSON", "no Work in JSON");
  }

  private void assertBuried(String topic, String value, String reason) {
    send(topic, job.id(), value.getBytes(UTF_8));

    assertThat(api.awaitEnd(job.id()).at("/error/detail").asText()).contains(reason);
    ConsumerRecord<String, byte[]> letter = awaitRecords(Topics.DEAD_LETTERS, 1).get(0);
    assertThat(letter.value()).asString(UTF_8).isEqualTo(value);
    assertThat(letter.headers().lastHeader("source").value()).asString(UTF_8).startsWith(topic);
    assertThat(api.result(api.submit(TrickModel.exact("none"))).path("estimates")).hasSize(2);
  }

  private void plan(String release) {
    reply(
        new Event.Planned(new Event.Source(job, Piece.plan(0), release, 0), Map.of(), task.plan()));
  }

  /** Gives as one shard the sums of another, if the two indices differ. */
  private void sample(String release, int shard, int drawn) {
    reply(
        new Event.Sampled(
            new Event.Source(job, new Piece(0, 0, shard), release, 0), task.shard(0, drawn)));
  }

  private void reply(Event event) {
    send(Topics.EVENTS, job.id(), Wire.write(event));
  }

  private void send(String topic, String key, byte[] value) {
    assertThat(producer.send(new ProducerRecord<>(topic, key, value))).succeedsWithin(Waits.LIMIT);
  }

  private List<ConsumerRecord<String, byte[]>> awaitRecords(String topic, int count) {
    List<ConsumerRecord<String, byte[]>> found = new ArrayList<>();
    try (var consumer =
        new KafkaConsumer<>(cluster, new StringDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(List.of(new TopicPartition(topic, 0)));
      consumer.seekToBeginning(consumer.assignment());
      Waits.await("records on " + topic)
          .until(
              () -> {
                consumer.poll(Duration.ofMillis(200)).forEach(found::add);
                found.removeIf(record -> !job.id().equals(record.key()));
                return found.size() >= count;
              });
    }
    return found;
  }
}
