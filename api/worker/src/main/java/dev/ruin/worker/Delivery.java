package dev.ruin.worker;

import dev.ruin.protocol.message.Lane;
import dev.ruin.protocol.message.Work;
import dev.ruin.worker.crew.Assignment;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;

/** One record of a work topic, from its arrival to its one reply. */
final class Delivery implements Assignment {
  private final Work work;
  private final Lane lane;
  private final TopicPartition partition;
  private final Duration timeout;
  private final Performer performer;
  private final Consumer<Optional<byte[]>> reply;
  private final AtomicBoolean settled = new AtomicBoolean();

  Delivery(
      Work work,
      Lane lane,
      TopicPartition partition,
      Duration timeout,
      Performer performer,
      Consumer<Optional<byte[]>> reply) {
    this.work = work;
    this.lane = lane;
    this.partition = partition;
    this.timeout = timeout;
    this.performer = performer;
    this.reply = reply;
  }

  Work work() {
    return work;
  }

  TopicPartition partition() {
    return partition;
  }

  @Override
  public String tenant() {
    return work.tenant();
  }

  @Override
  public String job() {
    return work.job().id();
  }

  /** The gateway adds shards by index, so a low one is the most urgent. */
  @Override
  public long order() {
    return ((long) work.piece().shard() << Integer.SIZE) + work.piece().scenario();
  }

  @Override
  public Duration timeout() {
    return timeout;
  }

  @Override
  public void run() {
    try {
      byte[] answer = performer.perform(work, lane);
      settle(() -> Optional.of(answer));
    } catch (Tasks.Unfetched e) {
      dropped();
    } catch (Throwable thrown) {
      // Errors too: a plug-in that exhausts its stack or the heap has failed only this job.
      settle(() -> Optional.of(performer.failure(work, Faults.of(thrown), thrown)));
    }
  }

  @Override
  public void timedOut() {
    settle(() -> Optional.of(performer.failure(work, Faults.hung(timeout), null)));
  }

  @Override
  public void dropped() {
    settle(Optional::empty);
  }

  private void settle(Supplier<Optional<byte[]>> answer) {
    if (settled.compareAndSet(false, true)) {
      reply.accept(answer.get());
    }
  }
}
