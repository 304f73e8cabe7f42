package dev.ruin.multiline.simulation;

import dev.ruin.multiline.book.Book;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import dev.ruin.spi.simulation.SamplePath;
import dev.ruin.spi.simulation.SimulationQuery;
import dev.ruin.spi.simulation.Simulator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Simulates a book in continuous time, with no time step. Any thread may use it. */
public final class MultilineSimulator implements Simulator {
  private final Book book;
  private @Nullable Dynamics plain;

  public MultilineSimulator(Book book) {
    this.book = book;
  }

  @Override
  public List<RuinEstimator> estimators(SimulationQuery query, RandomStream pilot) {
    return new Planner(book, query, pilot).estimators();
  }

  /** The surplus at evenly spaced times; ruin is looked for at every instant between them. */
  @Override
  public SamplePath path(double capital, double horizon, int mostPoints, RandomStream random) {
    double level = Walk.levels(book, new double[] {capital})[0];
    double[] times = new double[mostPoints];
    double[] surplus = new double[mostPoints];
    surplus[0] = capital;
    Walk walk = new Walk(plain(), random);
    for (int i = 1; i < mostPoints; i++) {
      Walk.Stop stop = walk.advance(level, horizon * (i / (mostPoints - 1.0)));
      walk.settle();
      // Ruin from capital 0 can come at once; it is shown at the next instant that there is.
      times[i] = Math.max(walk.time(), Math.nextUp(times[i - 1]));
      double left = Math.max(capital - walk.loss(), -Double.MAX_VALUE);
      surplus[i] =
          switch (stop) {
            case CLAIM -> left;
            case CREEP -> 0;
            case TIME -> Math.max(left, 0);
          };
      if (stop != Walk.Stop.TIME) {
        return new SamplePath(Arrays.copyOf(times, i + 1), Arrays.copyOf(surplus, i + 1), true);
      }
    }
    return new SamplePath(times, surplus, false);
  }

  private synchronized Dynamics plain() {
    if (plain == null) {
      plain = Dynamics.plain(book);
    }
    return plain;
  }
}
