package dev.ruin.fit.amount;

import dev.ruin.numerics.random.RandomStream;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Positive amounts, each with the number of claims that it stands for.
 *
 * @param values rising
 * @param threshold below which no claim is reported; 0 for none
 */
public record Sample(double[] values, int[] weights, double threshold) {
  /** Takes the array over, and sorts it. */
  public static Sample of(double[] amounts, double threshold) {
    Arrays.sort(amounts);
    int[] weights = new int[amounts.length];
    int size = 0;
    for (double amount : amounts) {
      if (size == 0 || amount != amounts[size - 1]) {
        amounts[size++] = amount;
      }
      weights[size - 1]++;
    }
    return new Sample(Arrays.copyOf(amounts, size), Arrays.copyOf(weights, size), threshold);
  }

  public int count() {
    return Arrays.stream(weights).sum();
  }

  public double least() {
    return values[0];
  }

  public double greatest() {
    return values[values.length - 1];
  }

  public double mean() {
    return mean(x -> x);
  }

  double mean(DoubleUnaryOperator f) {
    return sum(f) / count();
  }

  /** By Kahan's compensated summation. */
  public double sum(DoubleUnaryOperator f) {
    double sum = 0;
    double lost = 0;
    for (int i = 0; i < values.length; i++) {
      double term = weights[i] * f.applyAsDouble(values[i]) - lost;
      double next = sum + term;
      lost = next - sum - term;
      sum = next;
    }
    return sum;
  }

  /** How many claims are this large or larger. */
  int countFrom(double amount) {
    int count = 0;
    for (int i = values.length - 1; i >= 0 && values[i] >= amount; i--) {
      count += weights[i];
    }
    return count;
  }

  /** The amount of the claim of this rank, the largest being 1. */
  double largest(int rank) {
    int i = values.length - 1;
    for (int count = weights[i]; count < rank && i > 0; count += weights[i]) {
      i--;
    }
    return values[i];
  }

  /**
   * At most this many values: claims in a cell of equal width in ln x are replaced by their mean.
   * The total, the least and the greatest amount stay.
   */
  public Sample condensed(int most) {
    if (values.length <= most) {
      return this;
    }
    double width = Math.log(greatest() / least()) / (most - 2);
    double[] means = new double[most];
    int[] counts = new int[most];
    for (int i = 0; i < values.length; i++) {
      int inner = Math.min(most - 2, 1 + (int) (Math.log(values[i] / least()) / width));
      int cell = i == 0 ? 0 : i == values.length - 1 ? most - 1 : inner;
      counts[cell] += weights[i];
      means[cell] += (values[i] - means[cell]) * ((double) weights[i] / counts[cell]);
    }
    return withoutEmpty(means, counts);
  }

  /** As many claims again, drawn with replacement. */
  public Sample resampled(RandomStream random) {
    int[] drawn = new int[weights.length];
    int weightLeft = count();
    int toDraw = weightLeft;
    for (int i = 0; i < drawn.length; i++) {
      drawn[i] = (int) random.binomial(toDraw, (double) weights[i] / weightLeft);
      toDraw -= drawn[i];
      weightLeft -= weights[i];
    }
    return withoutEmpty(values, drawn);
  }

  private Sample withoutEmpty(double[] amounts, int[] counts) {
    return new Sample(
        IntStream.range(0, counts.length)
            .filter(i -> counts[i] > 0)
            .mapToDouble(i -> amounts[i])
            .toArray(),
        Arrays.stream(counts).filter(count -> count > 0).toArray(),
        threshold);
  }
}
