package dev.ruin.fit;

import dev.ruin.contract.fit.ClaimHistory;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Warning;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The periods in which claims are counted: from that of the first claim to that of the last. */
final class Timeline {
  private static final int MOST_COUNTS = 500_000;

  /** A stretch without claims in which this many were due has a chance of e^−7, or 0.1%. */
  private static final double MISSED_CLAIMS = 7;

  private final Portfolio portfolio;
  private final Period period;
  private final int first;
  private final int last;
  private final List<Warning> warnings = new ArrayList<>();

  Timeline(Portfolio portfolio, FitOptions options) {
    this.portfolio = portfolio;
    period = options.period;
    int firstClaim = portfolio.firstDay();
    int lastClaim = portfolio.lastDay();
    // Claims may all be dated on the first of their month, so no gap in the file counts as odd.
    double oddGap =
        Math.max(
            longestGap(),
            MISSED_CLAIMS * (lastClaim - firstClaim + 1) / portfolio.pooled().count());
    int periodStart = period.firstDay(period.number(firstClaim));
    int periodEnd = period.firstDay(period.number(lastClaim) + 1) - 1;
    int start =
        options
            .from
            .map(date -> (int) date.toEpochDay())
            .orElse(firstClaim - periodStart > oddGap ? firstClaim : periodStart);
    int end =
        options
            .to
            .map(date -> (int) date.toEpochDay())
            .orElse(periodEnd - lastClaim > oddGap ? lastClaim : periodEnd);
    int firstWhole = period.number(start - 1) + 1;
    int lastWhole = period.number(end + 1) - 1;
    boolean enough =
        portfolio.lines().stream().anyMatch(line -> hasClaims(line, firstWhole, lastWhole));
    first = enough ? firstWhole : period.number(start);
    last = enough ? lastWhole : period.number(end);
    if (firstWhole > period.number(start) || lastWhole < period.number(end)) {
      warnOfParts(start, end, enough);
    }
    if ((last - first + 1L) * portfolio.lines().size() > MOST_COUNTS) {
      throw Refusal.of(
          "period",
          "%s periods of %s lines are past the limit of %s counts; choose a longer period"
              .formatted(last - first + 1, portfolio.lines().size(), MOST_COUNTS));
    }
  }

  int periods() {
    return last - first + 1;
  }

  List<Warning> warnings() {
    return warnings;
  }

  /** The first day of each period. */
  List<String> starts() {
    return IntStream.rangeClosed(first, last).mapToObj(n -> date(period.firstDay(n))).toList();
  }

  List<ClaimHistory.Line> counts() {
    List<ClaimHistory.Line> lines = new ArrayList<>();
    for (Portfolio.Line line : portfolio.lines()) {
      long[] counts = new long[periods()];
      for (int day : line.days()) {
        int number = period.number(day);
        if (number >= first && number <= last) {
          counts[number - first]++;
        }
      }
      lines.add(new ClaimHistory.Line(line.name(), counts));
    }
    return lines;
  }

  double[] exposure() {
    double mean = (double) (period.firstDay(last + 1) - period.firstDay(first)) / periods();
    return IntStream.rangeClosed(first, last)
        .mapToDouble(n -> (period.firstDay(n + 1) - period.firstDay(n)) / mean)
        .toArray();
  }

  static String date(int day) {
    return LocalDate.ofEpochDay(day).toString();
  }

  private void warnOfParts(int start, int end, boolean leftOut) {
    String consequence =
        leftOut
            ? "Counts are taken from the whole ones, %s to %s; amounts from all claims."
                .formatted(date(period.firstDay(first)), date(period.firstDay(last + 1) - 1))
            : "It is counted as a whole one, which understates the claims; choose a shorter period.";
    warnings.add(
        new Warning(
            "partial-period",
            "The claims cover %s to %s, so a %s is only partly observed. %s"
                .formatted(date(start), date(end), period.word(), consequence)));
  }

  private boolean hasClaims(Portfolio.Line line, int from, int to) {
    return IntStream.of(line.days()).map(period::number).anyMatch(n -> n >= from && n <= to);
  }

  private int longestGap() {
    int origin = portfolio.firstDay();
    BitSet busy = new BitSet();
    portfolio.lines().forEach(line -> IntStream.of(line.days()).forEach(d -> busy.set(d - origin)));
    int longest = 0;
    for (int day = 0; day + 1 < busy.length(); day = busy.nextSetBit(day + 1)) {
      longest = Math.max(longest, busy.nextSetBit(day + 1) - day);
    }
    return longest;
  }
}
