package dev.ruin.contract.fit;

import java.util.Arrays;
import java.util.List;

/**
 * Claim counts in consecutive calendar periods, of which there is at least one. The arrays must not
 * be changed.
 *
 * @param period its name, such as "month"
 * @param exposure each period's length over the mean length, since months differ
 * @param annualPremium the income that fitted parameters are to have, in the file's money
 */
public record ClaimHistory(
    String period,
    double periodsPerYear,
    double[] exposure,
    List<Line> lines,
    double meanAmount,
    double annualPremium) {

  /** A line of business. A period with no claims counts as zero. */
  public record Line(String name, long[] counts) {
    public double meanCount() {
      return (double) Arrays.stream(counts).sum() / counts.length;
    }
  }

  public ClaimHistory {
    lines = List.copyOf(lines);
  }

  /** All lines as one. */
  public Line pooled() {
    long[] counts = new long[exposure.length];
    Arrays.setAll(counts, t -> lines.stream().mapToLong(line -> line.counts[t]).sum());
    return new Line("all claims", counts);
  }
}
