package dev.ruin.multiline.lattice;

import dev.ruin.multiline.book.Book;
import dev.ruin.multiline.book.Line;
import dev.ruin.numerics.law.Atoms;
import dev.ruin.numerics.law.Law;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Where lattices go. ψ has kinks or jumps at sums of atoms, so steps divide the atoms' common span
 * where there is one, and ψ is never interpolated across a multiple of it.
 *
 * @param span 0 if there is none
 * @param anchor the atom that comes most often, which steps divide if the span is too fine; or 0
 * @param broken whether ψ may fail to be smooth at multiples of the span
 * @param discrete whether every premium and claim is a multiple of the span
 */
record Mesh(double span, double anchor, boolean broken, boolean discrete) {
  /** A capital this close to a multiple of the span, as a share of itself, is on it. */
  private static final double ROUNDING = 1e-14;

  static Mesh of(Book book) {
    List<Law> claims = book.claimLines().stream().map(Line::claim).toList();
    List<Law> all =
        Stream.concat(
                claims.stream(), book.lines().stream().filter(Line::hasPremiums).map(Line::premium))
            .toList();
    double[] edges =
        claims.stream().flatMap(law -> law.densityJumps().stream()).mapToDouble(x -> x).toArray();
    boolean broken = edges.length > 0 || claims.stream().anyMatch(law -> atomsAboveZero(law) > 0);
    double ofAtoms = span(all);
    boolean discrete = ofAtoms > 0 && all.stream().allMatch(law -> law.atomMass() == 1);
    double withEdges = span(all, edges);
    double span = withEdges > 0 ? withEdges : ofAtoms;
    return new Mesh(span, commonestAtom(book), broken && span > 0, discrete);
  }

  private static double commonestAtom(Book book) {
    double position = 0;
    double highest = 0;
    for (Line line : book.lines()) {
      for (boolean ofClaim : new boolean[] {true, false}) {
        Atoms atoms = (ofClaim ? line.claim() : line.premium()).atoms();
        for (int i = 0; i < atoms.size(); i++) {
          double rate = atoms.masses()[i] * (ofClaim ? line.claimRate() : line.policyRate());
          if (rate > highest && atoms.positions()[i] > 0) {
            highest = rate;
            position = atoms.positions()[i];
          }
        }
      }
    }
    return position;
  }

  static double atomsAboveZero(Law law) {
    double mass = law.atomMass() - law.cdf(0);
    return mass > 1e-12 ? mass : 0;
  }

  private static double span(List<Law> laws, double... points) {
    double[] spans =
        laws.stream().filter(law -> atomsAboveZero(law) > 0).mapToDouble(Law::span).toArray();
    return DoubleStream.of(spans).anyMatch(span -> span == 0)
        ? 0
        : Atoms.commonSpan(
            DoubleStream.concat(DoubleStream.of(spans), DoubleStream.of(points)).toArray());
  }

  /** A step above half of the wanted one and not above it, for halving down to about the finest. */
  double stepNear(double wanted, double finest) {
    double unit = span >= finest ? span : anchor >= finest ? anchor : wanted;
    return Math.scalb(unit, Math.getExponent(wanted / unit));
  }

  /** How many whole spans an amount holds. */
  double spans(double amount) {
    return Math.floor(amount / span * (1 + ROUNDING));
  }

  /** Whether each stretch between multiples of the span holds a stencil. */
  boolean resolves(double step) {
    double cells = span / step;
    return broken && cells >= Stencil.CELLS && cells == Math.rint(cells);
  }

  /** The cells around a capital. On a break they are those to its right: zero itself is alive. */
  Stencil stencil(double capital, double step) {
    double first = Math.floor(capital / step) - (Stencil.CELLS - 1) / 2.0;
    if (resolves(step)) {
      double cells = span / step;
      double left = spans(capital) * cells;
      first = Math.max(left, Math.min(first, left + cells - Stencil.CELLS));
    }
    return Stencil.at(capital / step, (int) Math.max(first, 0));
  }
}
