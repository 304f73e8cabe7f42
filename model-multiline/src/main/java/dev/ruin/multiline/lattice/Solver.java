package dev.ruin.multiline.lattice;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Cost;

/** Answers one {@link Patch}, once. */
interface Solver {
  /** An exact chain is worth this many nominal seconds, even where a series would be quicker. */
  double CHAIN_SECONDS = 1;

  static Solver of(Question question, Patch patch) {
    Solver series = new SeriesSolver(question, patch);
    if (!ChainSolver.suits(question, patch)) {
      return series;
    }
    Solver chain = new ChainSolver(question, patch);
    return chain.cost().seconds() <= CHAIN_SECONDS + 2 * series.cost().seconds() ? chain : series;
  }

  String method();

  Cost cost();

  void solve();

  /** A result of {@link #solve}, by the indices of the quantity, the horizon and the capital. */
  Bracket get(int quantity, int horizon, int capital);
}
