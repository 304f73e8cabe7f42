package dev.ruin.contract.tally;

/**
 * What is known of a cell before sampling. Its expectation is {@code scale} times that of z.
 *
 * @param largest no path's z is larger; {@code Double.MAX_VALUE} if no bound is known
 * @param bias the truth exceeds the expectation by at most this
 * @param complement whether that expectation is one minus the probability that is sought
 */
public record Cell(double scale, double largest, double bias, boolean complement) {
  public static final Cell UNBOUNDED = new Cell(1, Double.MAX_VALUE, 0);
  public static final Cell INDICATOR = new Cell(1, 1, 0);

  public Cell {
    largest = Math.min(largest, Double.MAX_VALUE);
  }

  public Cell(double scale, double largest, double bias) {
    this(scale, largest, bias, false);
  }
}
