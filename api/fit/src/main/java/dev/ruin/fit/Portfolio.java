package dev.ruin.fit;

import dev.ruin.contract.fit.Figures;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Warning;
import dev.ruin.fit.amount.Sample;
import dev.ruin.fit.file.Claims;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The claims that a fit uses: those within its dates and from its threshold on. Nothing in it
 * depends on the order of the rows.
 *
 * @param lines by name
 */
record Portfolio(Sample pooled, List<Line> lines, List<Warning> warnings) {
  /** A line with one or more claims; its {@code days} since 1970 are sorted. */
  record Line(String name, int[] days, Sample amounts) {}

  static Portfolio of(Claims claims, FitOptions options) {
    long from = options.from.map(d -> d.toEpochDay()).orElse(Long.MIN_VALUE);
    long to = options.to.map(d -> d.toEpochDay()).orElse(Long.MAX_VALUE);
    List<Warning> warnings = new ArrayList<>(claims.warnings());
    int[] used = IntStream.range(0, claims.count()).toArray();
    used = kept(used, i -> claims.days()[i] >= from, "from", "before the first date", warnings);
    used = kept(used, i -> claims.days()[i] <= to, "to", "after the last date", warnings);
    String below = "below the threshold of " + Figures.shown(options.threshold);
    used = kept(used, i -> claims.amounts()[i] >= options.threshold, "threshold", below, warnings);
    Sample pooled = sample(claims, used, options);
    Map<String, Line> lines = new TreeMap<>();
    for (int number = 0; number < claims.lineNames().size(); number++) {
      int line = number;
      int[] own = Arrays.stream(used).filter(i -> claims.lines()[i] == line).toArray();
      if (own.length > 0) {
        int[] days = Arrays.stream(own).map(i -> claims.days()[i]).toArray();
        Arrays.sort(days);
        Sample amounts = own.length == used.length ? pooled : sample(claims, own, options);
        String name = claims.lineNames().get(number);
        lines.put(name, new Line(name, days, amounts));
      }
    }
    return new Portfolio(pooled, List.copyOf(lines.values()), warnings);
  }

  int firstDay() {
    return lines.stream().mapToInt(line -> line.days[0]).min().orElseThrow();
  }

  int lastDay() {
    return lines.stream().mapToInt(line -> line.days[line.days.length - 1]).max().orElseThrow();
  }

  private static Sample sample(Claims claims, int[] used, FitOptions options) {
    double[] amounts = Arrays.stream(used).mapToDouble(i -> claims.amounts()[i]).toArray();
    return Sample.of(amounts, options.threshold);
  }

  private static int[] kept(
      int[] used, IntPredicate test, String option, String where, List<Warning> warnings) {
    int count = (int) Arrays.stream(used).filter(test).count();
    if (count == used.length) {
      return used;
    }
    if (count == 0) {
      throw Refusal.of(option, "every claim is " + where);
    }
    String message = "Left out %s of %s claims, which are %s";
    warnings.add(
        new Warning(
            Claims.ROWS_LEFT_OUT, message.formatted(used.length - count, used.length, where)));
    return Arrays.stream(used).filter(test).toArray();
  }
}
