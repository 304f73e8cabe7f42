package dev.ruin.spi.engine;

import dev.ruin.contract.request.SimulationSettings;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.tally.Experiment;
import dev.ruin.contract.tally.Reading;
import dev.ruin.contract.tally.Readout;
import dev.ruin.contract.tally.Schedule;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.random.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds by pilot paths where a falling probability crosses a level, and lays a grid there. A pilot
 * that errs costs precision, never coverage: the grid reaches far beyond it on both sides, and the
 * interval is read from fresh paths.
 *
 * @param curve the probability at each point of a grid
 * @param least the smallest x that is allowed
 * @param mostPoints in the fine part of the grid
 */
record CrossingPilot(
    Function<double[], Source> curve, double least, double level, boolean whole, int mostPoints) {
  /** The nominal time of a pilot as a whole. */
  static final double SECONDS = 1;

  private static final double STAGE_NANOS = 1e8;
  private static final int MOST_STAGES = 4;
  private static final int MOST_EXPANSIONS = 60;

  /** Stretches a 95% interval to about four standard errors. */
  private static final double CAUTION = 2;

  private record Span(double from, double to) {
    double width() {
      return to - from;
    }
  }

  /** The grid, starting from a guess at how far above {@code least} the crossing is. */
  double[] grid(double guess, SimulationSettings settings, RandomStream random) {
    int points = Math.min(mostPoints / 4, 32);
    Optional<Span> found = Optional.empty();
    double reach = guess;
    for (int i = 0; i < MOST_EXPANSIONS && found.isEmpty(); i++, reach *= 4) {
      found = narrowed(new Span(least, least + reach), points, random);
    }
    Span span =
        found.orElseThrow(
            () -> Refusal.of("calculation", "no finite amount was found that is enough"));
    double resolution =
        settings.paths().isPresent()
            ? Math.min(0.003, 1 / Math.sqrt((double) settings.paths().getAsLong()))
            : settings.relativeError() / 4;
    for (int stage = 0;
        stage < MOST_STAGES && span.width() > points * resolution * span.to;
        stage++) {
      Span next = narrowed(span, points, random).orElse(span);
      boolean stalled = next.width() > 0.6 * span.width();
      span = next;
      if (stalled) {
        break;
      }
    }
    double middle = (span.from + span.to) / 2;
    int fine = (int) Math.min(mostPoints, Math.ceil(span.width() / (resolution * middle)) + 1);
    double width = Math.max(span.width(), whole ? 1 : 0);
    DoubleStream guards =
        DoubleStream.of(
            least,
            Math.max(span.from - width / 4, (least + span.from) / 2),
            Math.max(span.from - width, (least + span.from) / 2),
            span.to + width / 4,
            span.to + width,
            span.to + 4 * width);
    return tidy(DoubleStream.concat(evenly(span, Math.max(fine, 2)), guards));
  }

  /** The part of a span that holds the crossing; empty if it seems to lie further out. */
  private Optional<Span> narrowed(Span span, int points, RandomStream random) {
    Cancellation.check();
    double[] grid = tidy(evenly(span, points));
    List<Estimate> seen = estimates(curve.apply(grid), random);
    double from = span.from;
    for (int i = 0; i < grid.length; i++) {
      Estimate p = seen.get(i);
      if (p.value() - CAUTION * (p.value() - p.lower()) > level) {
        from = grid[i];
      } else if (i > 0 && p.value() + CAUTION * (p.upper() - p.value()) <= level) {
        return Optional.of(new Span(from, grid[i]));
      } else if (i > 0 && p.value() == 0) {
        // The pilot is too small to see so rare an event.
        return Optional.of(new Span(from, 2 * grid[i] - least));
      }
    }
    return Optional.empty();
  }

  private static List<Estimate> estimates(Source source, RandomStream random) {
    int paths =
        (int) Math.max(100, Math.min(STAGE_NANOS / Math.max(source.nanosPerPath(), 1), 1e5));
    List<Readout> readouts =
        IntStream.range(0, source.cells().size())
            .mapToObj(i -> new Readout("", At.NOWHERE, new Reading.Probability(i, false), false))
            .toList();
    return new Experiment("", new Schedule(paths, paths, paths), 0, source.cells(), readouts)
        .read(source.draw(random, paths))
        .estimates();
  }

  private static DoubleStream evenly(Span span, int points) {
    return IntStream.range(0, points).mapToDouble(i -> span.from + span.width() * i / (points - 1));
  }

  private double[] tidy(DoubleStream points) {
    return points.map(x -> whole ? Math.ceil(x) : x).sorted().distinct().toArray();
  }
}
