package dev.ruin.numerics.compound;

import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.lattice.Richardson;
import java.util.ArrayList;
import java.util.List;

/** One quantity on lattices of halving steps. */
final class Refinement {
  private final List<Double> values = new ArrayList<>();
  private final boolean hasAtoms;

  /** Atoms stop adding variance at their own span, short of the step 0 that is aimed at. */
  Refinement(boolean hasAtoms) {
    this.hasAtoms = hasAtoms;
  }

  /**
   * Takes the newest lattice's value and gives the limit. Until there are three values nothing is
   * known of the error, which is then taken as the value itself.
   *
   * @param unseen an error that the changes from lattice to lattice need not show
   */
  Bracket add(Bracket newest, double unseen) {
    values.add(newest.value());
    if (values.size() < 3) {
      return Bracket.within(newest.value(), Math.abs(newest.value()) + newest.error() + unseen);
    }
    Bracket limit = Richardson.limit(values.stream().mapToDouble(value -> value).toArray());
    double overshoot = hasAtoms ? Math.abs(limit.value() - newest.value()) : 0;
    // Twice, because the error falls only as √step while the step is above most claims.
    return Bracket.within(limit.value(), 2 * (limit.error() + newest.error()) + overshoot + unseen);
  }
}
