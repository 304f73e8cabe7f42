package dev.ruin.numerics;

import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A computation that has been priced but not started. Making one takes milliseconds, whatever the
 * size of the problem. A method that refines until it converges prices the refinement that it
 * expects, stops at a few times that, and returns the wider bracket that it has by then.
 */
public record Work<T>(Cost cost, Supplier<T> computation) {
  /** Work that takes no time worth counting. */
  public static <T> Work<T> free(Supplier<T> computation) {
    return new Work<>(Cost.NONE, computation);
  }

  public T run() {
    return computation.get();
  }

  public <R> Work<R> map(Function<T, R> next) {
    return new Work<>(cost, () -> next.apply(run()));
  }
}
