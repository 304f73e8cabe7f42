package dev.ruin.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OffsetsTest {
  private static final TopicPartition PARTITION = new TopicPartition("work", 0);

  private final Offsets offsets = new Offsets();

  @BeforeEach
  void assign() {
    offsets.assign(List.of(PARTITION));
  }

  @Test
  void nothingIsCommittedPastUnfinishedWork() {
    Runnable first = offsets.open(PARTITION, 10).orElseThrow();
    offsets.open(PARTITION, 11).orElseThrow().run();
    assertThat(offsets.uncommitted()).isEqualTo(Map.of(PARTITION, new OffsetAndMetadata(10)));

    first.run();
    assertThat(offsets.uncommitted()).isEqualTo(Map.of(PARTITION, new OffsetAndMetadata(12)));
    offsets.committed(offsets.uncommitted());
    assertThat(offsets.uncommitted()).isEmpty();
  }

  @Test
  void workFromBeforeARebalanceDoesNotCountAfterIt() {
    Runnable before = offsets.open(PARTITION, 10).orElseThrow();
    offsets.revoke(List.of(PARTITION));
    assertThat(offsets.open(PARTITION, 11)).isEmpty();

    assign();
    assertThat(offsets.open(PARTITION, 10)).isPresent();
    before.run();
    assertThat(offsets.uncommitted()).isEqualTo(Map.of(PARTITION, new OffsetAndMetadata(10)));
  }
}
