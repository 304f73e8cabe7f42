package dev.ruin.worker;

import dev.ruin.protocol.kafka.Tail;
import dev.ruin.protocol.message.JobRef;
import dev.ruin.protocol.message.Lane;
import dev.ruin.protocol.message.Wire;
import jakarta.inject.Singleton;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Follows {@code ruin.stops}: the jobs whose remaining work is not wanted. */
@Singleton
final class Stops implements Tail.Reader {
  /** Enough to cover the work that can still be queued; to miss one only wastes time. */
  private static final int REMEMBERED = 10_000;

  private final Set<JobRef> stopped = new LinkedHashSet<>();
  private final Crews crews;

  Stops(Crews crews) {
    this.crews = crews;
  }

  synchronized boolean has(JobRef job) {
    return stopped.contains(job);
  }

  @Override
  public long start(TopicPartition partition, long end) {
    return end - REMEMBERED;
  }

  @Override
  public void read(ConsumerRecords<String, byte[]> records) {
    Set<JobRef> fresh = new HashSet<>();
    for (ConsumerRecord<String, byte[]> record : records) {
      try {
        fresh.add(Wire.read(record.value(), JobRef.class));
      } catch (Wire.Undecodable e) {
        Logger.getLogger(Stops.class).warnf("A stop is skipped: %s", e.getMessage());
      }
    }
    if (!fresh.isEmpty()) {
      remember(fresh);
      for (Lane lane : Lane.values()) {
        crews.of(lane).drop(a -> a instanceof Delivery d && fresh.contains(d.work().job()));
      }
    }
  }

  private synchronized void remember(Set<JobRef> jobs) {
    stopped.addAll(jobs);
    while (stopped.size() > REMEMBERED) {
      stopped.remove(stopped.iterator().next());
    }
  }
}
