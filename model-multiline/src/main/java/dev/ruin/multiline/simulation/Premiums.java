package dev.ruin.multiline.simulation;

import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.random.AliasTable;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.numerics.random.Sampler;
import java.util.List;

/** The premiums of the policies that bring no claim, drawn in bulk. Immutable. */
final class Premiums {
  /** A sum that must be drawn term by term is cut into pieces, so that it can be cancelled. */
  private static final long PIECE = 1 << 21;

  /** One line's claim-free policies. */
  record Stream(double rate, Sampler amounts) {}

  final double rate;
  private final Stream[] streams;
  private final AliasTable picks;

  Premiums(List<Stream> streams) {
    this.streams = streams.toArray(Stream[]::new);
    double[] rates = streams.stream().mapToDouble(Stream::rate).toArray();
    rate = streams.stream().mapToDouble(Stream::rate).sum();
    picks = new AliasTable(rate > 0 ? rates : new double[] {1});
  }

  /** The premium of one policy. */
  double next(RandomStream random) {
    return streams[streams.length == 1 ? 0 : picks.next(random)].amounts.next(random);
  }

  /** The total over a time. */
  double over(double time, RandomStream random) {
    double expected = rate * time;
    double total = 0;
    if (expected < streams.length) {
      for (double at = random.exponential(); at < expected; at += random.exponential()) {
        total += next(random);
      }
      return total;
    }
    for (Stream stream : streams) {
      long count = random.poisson(stream.rate * time);
      total += count < PIECE ? stream.amounts.sum(random, count) : many(stream, count, random);
    }
    return total;
  }

  private static double many(Stream stream, long count, RandomStream random) {
    long piece = stream.amounts.nanosPerSum((double) count) < PIECE ? count : PIECE;
    double total = 0;
    for (long left = count; left > 0; left -= piece) {
      Cancellation.check();
      total += stream.amounts.sum(random, Math.min(left, piece));
    }
    return total;
  }

  /** The nominal time of {@link #over}. */
  double nanos(double time) {
    if (rate * time < streams.length) {
      return 5 + 20 * rate * time;
    }
    double nanos = 0;
    for (Stream stream : streams) {
      nanos += 30 + stream.amounts.nanosPerSum(stream.rate * time);
    }
    return nanos;
  }
}
