package dev.ruin.gateway.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import dev.ruin.gateway.machine.Samples;
import dev.ruin.protocol.job.Job;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Announcement;
import dev.ruin.protocol.message.Event;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Presence;
import dev.ruin.protocol.message.Wire;
import dev.ruin.protocol.message.Work;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Records as the first release wrote them. Every later release must read these files as they are:
 * add a folder for a new format, and never edit this one.
 */
class FormatOneTest {
  private static final Map<String, Class<?>> TYPES =
      Map.of(
          Topics.EVENTS,
          Event.class,
          Topics.MODELS,
          Announcement.class,
          Topics.WORKERS,
          Presence.class,
          Topics.STOPS,
          JobRef.class,
          "ruin.work",
          Work.class);

  @Test
  void everyKindOfRecordIsReadWithNothingLost() throws IOException {
    for (var topic : TYPES.entrySet()) {
      assertThat(lines(topic.getKey()))
          .isNotEmpty()
          .allSatisfy(
              line -> assertHolds(tree(Wire.write(Wire.read(line, topic.getValue()))), tree(line)));
    }
    assertThat(lines(Topics.EVENTS).stream().map(line -> tree(line).at("/body/type").asText()))
        .containsOnly(
            "submitted",
            "deferred",
            "planned",
            "sampled",
            "failed",
            "unreadable",
            "cancelled",
            "deleted");
    assertThat(lines(Topics.JOBS))
        .isNotEmpty()
        .allSatisfy(line -> assertHolds(tree(Json.write(Json.read(line, Job.class))), tree(line)));
  }

  @Test
  void aJobThatWasStoredHalfDoneIsFinished() throws IOException {
    List<Partition.Write> changelog = new ArrayList<>();
    for (byte[] line : lines("changelog")) {
      changelog.add(
          new Partition.Write(
              tree(line).path("key").asText(), Json.write(tree(line).path("value")), 0));
    }
    Partition partition = new Partition(changelog);
    partition.tick();
    assertThat(partition.work).isNotEmpty().noneMatch(work -> work.piece().plans());
    partition.answer(Integer.MAX_VALUE);

    assertThat(Json.read(partition.last().getBytes(UTF_8), Job.class).result())
        .isEqualTo(Samples.expected(2));
  }

  @Test
  void aLaterReleaseMayAddFieldsButNotChangeTheFormat() {
    String record = "{\"format\":1,\"body\":{\"id\":\"a\",\"createdAt\":\"b\",\"added\":[1]}}";

    assertThat(Wire.read(record.getBytes(UTF_8), JobRef.class)).isEqualTo(new JobRef("a", "b"));
    assertThatThrownBy(() -> Wire.read(record.replace(":1,", ":2,").getBytes(UTF_8), JobRef.class))
        .isInstanceOf(Wire.Undecodable.class)
        .hasMessageContaining("format is 2");
  }

  /** What is written today has every field of the old record, with its value. */
  private static void assertHolds(JsonNode today, JsonNode old) {
    if (old.isObject()) {
      old.properties().forEach(field -> assertHolds(today.path(field.getKey()), field.getValue()));
    } else if (old.isArray()) {
      assertThat(today).hasSameSizeAs(old);
      IntStream.range(0, old.size())
          .forEach(index -> assertHolds(today.get(index), old.get(index)));
    } else {
      assertThat(today.toString()).isEqualTo(old.toString());
    }
  }

  private static JsonNode tree(byte[] json) {
    return Json.read(json, JsonNode.class);
  }

  private static List<byte[]> lines(String name) throws IOException {
    try (InputStream file =
        FormatOneTest.class.getResourceAsStream("/format-1/" + name + ".jsonl")) {
      return new String(file.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.getBytes(UTF_8))
          .toList();
    }
  }
}
