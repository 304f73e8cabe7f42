package dev.ruin.numerics;

/**
 * What a piece of work needs, from its operation count and never from a clock, so that the choice
 * of a method is the same on every machine.
 *
 * @param seconds on a nominal core: about 1 ns for a multiply-add in a loop, 15 ns for an
 *     exponential, n·log2(n) ns for a complex FFT
 * @param bytes the most heap in use at one time
 */
public record Cost(double seconds, double bytes) {
  public static final Cost NONE = new Cost(0, 0);

  /** The cost of this work and then the other. */
  public Cost plus(Cost other) {
    return new Cost(seconds + other.seconds, Math.max(bytes, other.bytes));
  }

  /** The cost of doing this work several times in turn. */
  public Cost times(double repeats) {
    return new Cost(seconds * repeats, bytes);
  }
}
