package dev.ruin.bench;

import java.util.stream.DoubleStream;

/** Wall-clock times. */
public final class Timing {
  private Timing() {}

  public static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The median of some runs, after running for a while to warm up. */
  public static double warmMedian(double warmUpSeconds, int runs, Runnable work) {
    double spent = 0;
    while (spent < warmUpSeconds) {
      spent += seconds(work);
    }
    return DoubleStream.generate(() -> seconds(work)).limit(runs).sorted().toArray()[runs / 2];
  }
}
