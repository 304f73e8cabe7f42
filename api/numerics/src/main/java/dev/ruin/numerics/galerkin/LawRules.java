package dev.ruin.numerics.galerkin;

import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.law.Atoms;
import dev.ruin.numerics.law.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Rules that integrate polynomials against a law over any interval. The density is read once, into
 * polynomial panels whose errors are about 1e-12 of the law's tail beyond them.
 */
final class LawRules {
  private static final int DEGREE = 15;
  private static final double TOLERANCE = 1e-12;

  /** An error below this that halving does not shrink is the density's own rounding. */
  private static final double NOISE = 1e-8;

  private static final double LAST_TAIL = 1e-140;
  private static final double SLIVER = 1e-10;
  private static final int MOST_PANELS = 5000;
  private static final Cell.Rule EMPTY = new Cell.Rule(new double[0], new double[0]);

  private final Law law;
  private final boolean whole;
  private final double scale;
  private final double[] positions;
  private final double[] masses;

  /** The mass of the atoms from each one on. */
  private final double[] atomTails;

  private final List<Panel> panels = new ArrayList<>();
  private final double[] panelEnds;

  private record Panel(Cell cell, double[] coefficients) {}

  LawRules(Law law, double top, boolean whole) {
    this.law = law;
    this.whole = whole;
    Atoms atoms = law.atoms();
    positions = Arrays.stream(atoms.positions()).map(x -> whole ? Math.rint(x) : x).toArray();
    masses = atoms.masses();
    atomTails = new double[masses.length + 1];
    for (int i = masses.length - 1; i >= 0; i--) {
      atomTails[i] = atomTails[i + 1] + masses[i];
    }
    scale = law.limitedMean(Math.min(top, law.inverseSurvival(law.survival(0) / 10)));
    if (law.atomMass() < 1) {
      double end = Math.min(top, law.inverseSurvival(LAST_TAIL));
      double[] edges =
          DoubleStream.concat(
                  DoubleStream.of(0, law.least(), scale, end),
                  law.densityJumps().stream().mapToDouble(x -> x))
              .filter(x -> x <= end)
              .sorted()
              .distinct()
              .toArray();
      for (int i = 1; i < edges.length; i++) {
        tabulate(edges[i - 1], edges[i], Double.POSITIVE_INFINITY);
      }
    }
    panelEnds = panels.stream().mapToDouble(panel -> panel.cell.right()).toArray();
  }

  /** P(Y &gt; y). */
  double survival(double y) {
    return whole ? atomTails[firstAbove(positions, y)] : law.survival(y);
  }

  /** Nodes and weights that are exact for polynomials up to the wished degree, over (from, to]. */
  Cell.Rule rule(double from, double to, int wished) {
    int firstAtom = firstAbove(positions, from);
    int endAtom = firstAbove(positions, to);
    int firstPanel = firstAbove(panelEnds, from);
    if (firstPanel == panels.size() && (whole || endAtom - firstAtom <= wished)) {
      return new Cell.Rule(
          Arrays.copyOfRange(positions, firstAtom, endAtom),
          Arrays.copyOfRange(masses, firstAtom, endAtom));
    }
    // Nodes in a sliver would be rounded onto each other, and nothing changes across it.
    int degree = to - from < SLIVER * to ? 0 : wished;
    Cell cell = new Cell(from, to, degree, false);
    double[] basis = new double[degree + 1];
    double[] moments = new double[degree + 1];
    for (int i = firstAtom; i < endAtom; i++) {
      add(cell, positions[i], masses[i], basis, moments);
    }
    for (int i = firstPanel; i < panels.size() && panels.get(i).cell.left() < to; i++) {
      Panel panel = panels.get(i);
      double left = Math.max(from, panel.cell.left());
      double right = Math.min(to, panel.cell.right());
      Cell.Rule part = Cell.rule(left, right, (degree + DEGREE) / 2 + 1, false);
      for (int n = 0; n < part.nodes().length; n++) {
        double y = part.nodes()[n];
        add(
            cell,
            y,
            part.weights()[n] * panel.cell.value(panel.coefficients, 0, y),
            basis,
            moments);
      }
    }
    if (moments[0] == 0) {
      return EMPTY;
    }
    Cell.Rule rule = Cell.rule(from, to, degree + 1, false);
    Cell unit = new Cell(-1, 1, degree, false);
    double[] unrounded = Cell.rule(-1, 1, degree + 1, false).nodes();
    for (int n = 0; n <= degree; n++) {
      rule.weights()[n] *= unit.value(moments, 0, unrounded[n]) / cell.width();
    }
    return rule;
  }

  private void tabulate(double from, double to, double parentError) {
    Cancellation.check();
    Cell cell = new Cell(from, to, DEGREE, false);
    Cell.Rule rule = Cell.rule(from, to, DEGREE + 1, false);
    double[] basis = new double[DEGREE + 1];
    double[] coefficients = new double[DEGREE + 1];
    for (int n = 0; n <= DEGREE; n++) {
      double weight = rule.weights()[n] / cell.width();
      add(cell, rule.nodes()[n], weight * law.density(rule.nodes()[n]), basis, coefficients);
    }
    // The mass shows a peak that the nodes missed.
    double atoms = atomTails[firstAbove(positions, from)] - atomTails[firstAbove(positions, to)];
    double mass = law.survival(from) - law.survival(to) - atoms;
    double rough = Math.abs(coefficients[DEGREE]) + Math.abs(coefficients[DEGREE - 1]);
    double missed = Math.abs(coefficients[0] * cell.width() - mass);
    double middle = from > 0 && to > 4 * from ? Math.sqrt(from) * Math.sqrt(to) : (from + to) / 2;
    // A misplaced small amount matters in proportion to its size.
    double tail = Math.max(law.survival((from + to) / 2), LAST_TAIL) * Math.max(1, scale / to);
    double error = (rough * cell.width() + missed) / tail;
    boolean noise = error < NOISE && error > parentError / 2 && from > 0;
    if (error < TOLERANCE || noise || to - from < 1e-12 * to || panels.size() > MOST_PANELS) {
      panels.add(new Panel(cell, coefficients));
    } else {
      tabulate(from, middle, error);
      tabulate(middle, to, error);
    }
  }

  private static void add(Cell cell, double y, double mass, double[] basis, double[] moments) {
    cell.basis(y, basis);
    for (int k = 0; k < basis.length; k++) {
      moments[k] += mass * basis[k];
    }
  }

  private static int firstAbove(double[] ascending, double y) {
    int found = Arrays.binarySearch(ascending, y);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
