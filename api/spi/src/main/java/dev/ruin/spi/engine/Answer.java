package dev.ruin.spi.engine;

import dev.ruin.contract.result.Result;
import dev.ruin.contract.result.Warning;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A calculation, priced but not started.
 *
 * @param known what needs no sampling
 * @param fallback takes over if {@code known} turns out {@link TooCostly} on the way; only an
 *     answer that samples nothing has one
 */
record Answer(Work<Result> known, Work<List<Sampling>> sampled, @Nullable Answer fallback) {
  static final Answer NOTHING = of(Result.EMPTY);

  static Answer of(Result result) {
    return exact(Work.free(() -> result));
  }

  static Answer of(List<Warning> warnings) {
    return of(new Result(List.of(), warnings));
  }

  static Answer exact(Work<Result> work) {
    return new Answer(work, Work.free(List::of), null);
  }

  static Answer simulated(double setUpSeconds, Supplier<List<Sampling>> samplings) {
    return new Answer(
        Work.free(() -> Result.EMPTY), new Work<>(new Cost(setUpSeconds, 0), samplings), null);
  }

  /** Both answers. At most one of them has a fallback, and the other then samples nothing. */
  Answer and(Answer other) {
    Answer either = null;
    if (fallback != null) {
      either = fallback.and(other);
    } else if (other.fallback != null) {
      either = and(other.fallback);
    }
    return new Answer(
        new Work<>(
            known.cost().plus(other.known.cost()),
            () -> Result.join(List.of(known.run(), other.known.run()))),
        new Work<>(
            sampled.cost().plus(other.sampled.cost()),
            () -> Stream.concat(sampled.run().stream(), other.sampled.run().stream()).toList()),
        either);
  }

  Answer orElse(Answer other) {
    return new Answer(known, sampled, other);
  }
}
