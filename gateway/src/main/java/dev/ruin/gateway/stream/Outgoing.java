package dev.ruin.gateway.stream;

import dev.ruin.gateway.machine.Effect;
import dev.ruin.protocol.kafka.Topics;
import dev.ruin.protocol.message.Piece;
import dev.ruin.protocol.message.Wire;
import dev.ruin.protocol.message.Work;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A record on its way out of the topology.
 *
 * @param value null for a tombstone
 * @param spread picks the partition; without it the key does
 */
record Outgoing(String topic, byte @Nullable [] value, OptionalInt spread) {
  Outgoing(String topic, byte @Nullable [] value) {
    this(topic, value, OptionalInt.empty());
  }

  /** A job's pieces go round the partitions, and a resent one finds the worker that holds it. */
  static Outgoing of(String model, Effect.Send send) {
    Work work = send.work();
    Piece piece = work.piece();
    int spread = work.job().id().hashCode() + piece.scenario() + piece.experiment() + piece.shard();
    return new Outgoing(Topics.work(model, send.lane()), Wire.write(work), OptionalInt.of(spread));
  }
}
