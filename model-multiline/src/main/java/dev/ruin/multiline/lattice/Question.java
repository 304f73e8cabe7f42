package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What is asked of a book.
 *
 * @param quantities {@link Quantity#RUIN} first
 * @param coefficient R if {@link Quantity#FACTOR} is asked for, else 0
 * @param tolerance relative, for each quantity
 */
record Question(
    Book book, Mesh mesh, List<Quantity> quantities, double coefficient, double tolerance) {
  /** The share of the tolerance that a cap on claims may use. */
  private static final double CAP_SHARE = 0.02;

  /** ln of how far below its bound ψ is expected to lie, with room for other errors. */
  private static final double LOOSENESS = 8;

  boolean isProfile() {
    return quantities.size() > 1;
  }

  /** Whether the surplus moves on the mesh's span alone, so that one lattice is exact for ψ. */
  boolean isOnLattice() {
    return mesh.discrete() && book.volatility() == 0 && book.steadyIncome() == 0 && !isProfile();
  }

  /**
   * ψ where there is nothing to compute. Certain ruin still has a profile, unless it is at once.
   */
  OptionalDouble known(double capital, double horizon) {
    OptionalDouble ruin = book.trivialRuinProbability(capital, horizon);
    return isProfile() && capital > 0 && ruin.orElse(0) == 1 ? OptionalDouble.empty() : ruin;
  }

  Saddle saddle(double capital, double horizon, double guess) {
    // A mean time of ruin is a difference, which enlarges what the cap changes.
    double share = tolerance * (isProfile() ? CAP_SHARE * CAP_SHARE : CAP_SHARE);
    CappedBook capped =
        coefficient > 0
            ? CappedBook.uncapped(book)
            : CappedBook.of(book, mesh, capital, horizon, share);
    return Saddle.of(capped, capital, horizon, guess);
  }

  Contour contour(Saddle saddle, double guess) {
    return Contour.of(saddle, LOOSENESS - Math.log(tolerance), coefficient, guess);
  }
}
