package dev.ruin.binomial;

import dev.ruin.numerics.Cancellation;
import java.util.Arrays;
import java.util.TreeMap;

/** Masses on the possible totals of claims, which rise. A mass that underflows keeps its place. */
record Totals(long[] amounts, double[] masses) {
  static final Totals NONE = new Totals(new long[0], new double[0]);

  static Totals of(TreeMap<Long, Double> masses) {
    return new Totals(
        masses.keySet().stream().mapToLong(Long::longValue).toArray(),
        masses.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  static Totals atZero(double mass) {
    return new Totals(new long[] {0}, new double[] {mass});
  }

  int size() {
    return amounts.length;
  }

  /** How many amounts are at most the cap. */
  int countUpTo(long cap) {
    int found = Arrays.binarySearch(amounts, cap);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The totals up to the cap after one more claim. It may stop once there are more than most. */
  Totals withClaim(Totals claim, long cap, int most) {
    if (size() == 0 || claim.size() == 0 || amounts[0] + claim.amounts[0] > cap) {
      return NONE;
    }
    long least = amounts[0] + claim.amounts[0];
    long range = Math.min(cap, amounts[size() - 1] + claim.amounts[claim.size() - 1]) - least + 1;
    return range <= Math.min(1 << 22, 32L * size() * claim.size())
        ? dense(claim, least, (int) range)
        : sparse(claim, cap, most);
  }

  private Totals dense(Totals claim, long least, int range) {
    double[] sums = new double[range];
    boolean[] possible = new boolean[range];
    for (int j = 0; j < claim.size(); j++) {
      Cancellation.check();
      long shift = claim.amounts[j] - least;
      for (int i = 0; i < amounts.length && amounts[i] + shift < range; i++) {
        int at = (int) (amounts[i] + shift);
        sums[at] += masses[i] * claim.masses[j];
        possible[at] = true;
      }
    }
    long[] totals = new long[range];
    int count = 0;
    for (int at = 0; at < range; at++) {
      totals[count] = least + at;
      sums[count] = sums[at];
      count += possible[at] ? 1 : 0;
    }
    return new Totals(Arrays.copyOf(totals, count), Arrays.copyOf(sums, count));
  }

  private Totals sparse(Totals claim, long cap, int most) {
    TreeMap<Long, Double> sums = new TreeMap<>();
    for (int j = 0; j < claim.size() && sums.size() <= most; j++) {
      Cancellation.check();
      for (int i = 0; i < amounts.length && amounts[i] + claim.amounts[j] <= cap; i++) {
        sums.merge(amounts[i] + claim.amounts[j], masses[i] * claim.masses[j], Double::sum);
      }
    }
    return of(sums);
  }

  /** weight · this + otherWeight · other. */
  Totals mixed(double weight, Totals other, double otherWeight) {
    long[] totals = new long[size() + other.size()];
    double[] sums = new double[totals.length];
    int count = 0;
    for (int i = 0, j = 0; i < size() || j < other.size(); count++) {
      long mine = i < size() ? amounts[i] : Long.MAX_VALUE;
      long theirs = j < other.size() ? other.amounts[j] : Long.MAX_VALUE;
      totals[count] = Math.min(mine, theirs);
      double sum =
          (mine <= theirs ? weight * masses[i++] : 0)
              + (theirs <= mine ? otherWeight * other.masses[j++] : 0);
      sums[count] = sum < RuinSums.FLOOR ? 0 : sum;
    }
    return new Totals(Arrays.copyOf(totals, count), Arrays.copyOf(sums, count));
  }
}
