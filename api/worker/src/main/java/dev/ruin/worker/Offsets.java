package dev.ruin.worker;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Which records of one lane are done. Work ends out of order, and a partition is committed up to
 * its oldest unfinished record: so a crash loses nothing, and the group's lag is the real backlog.
 */
final class Offsets {
  private static final class Progress {
    final NavigableSet<Long> open = new TreeSet<>();
    long next = -1;
    long committed = -1;
  }

  private final Map<TopicPartition, Progress> owned = new HashMap<>();

  synchronized void assign(Collection<TopicPartition> partitions) {
    partitions.forEach(partition -> owned.put(partition, new Progress()));
  }

  synchronized void revoke(Collection<TopicPartition> partitions) {
    partitions.forEach(owned::remove);
  }

  /** Notes a record, and gives what marks it as done; empty if its partition has gone. */
  synchronized Optional<Runnable> open(TopicPartition partition, long offset) {
    Progress progress = owned.get(partition);
    if (progress == null) {
      return Optional.empty();
    }
    progress.open.add(offset);
    progress.next = offset + 1;
    return Optional.of(() -> close(progress, offset));
  }

  /** The offsets that have moved since they were last committed. */
  synchronized Map<TopicPartition, OffsetAndMetadata> uncommitted() {
    Map<TopicPartition, OffsetAndMetadata> moved = new HashMap<>();
    owned.forEach(
        (partition, progress) -> {
          long done = progress.open.isEmpty() ? progress.next : progress.open.first();
          if (done != progress.committed) {
            moved.put(partition, new OffsetAndMetadata(done));
          }
        });
    return moved;
  }

  synchronized void committed(Map<TopicPartition, OffsetAndMetadata> offsets) {
    offsets.forEach(
        (partition, offset) -> {
          Progress progress = owned.get(partition);
          if (progress != null) {
            progress.committed = offset.offset();
          }
        });
  }

  private synchronized void close(Progress progress, long offset) {
    progress.open.remove(offset);
  }
}
