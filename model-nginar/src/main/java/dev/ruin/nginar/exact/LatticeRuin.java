package dev.ruin.nginar.exact;

import dev.ruin.nginar.count.CountProcess;
import dev.ruin.numerics.Bracket;
import dev.ruin.numerics.Work;
import dev.ruin.numerics.law.Law;
import java.util.Arrays;
import java.util.List;

/**
 * ψ where it jumps in too many places for a mesh to follow. From level to level the step halves,
 * the periods on the lattice double and the polynomials gain a degree, until the levels agree.
 */
final class LatticeRuin {
  static final String METHOD = "lattice-fft";

  private static final int NEEDED_LEVELS = 3;
  private static final int MOST_LEVELS = 9;
  private static final int LEAST_DEGREE = 2;

  /** The points of the first level's coarser lattice, at most. */
  private static final double FIRST_POINTS = 1000;

  /** With more phases than this, the surplus is as good as continuous. */
  private static final double MOST_PHASES = 200;

  private static final double HEAVY_ATOM = 0.02;

  private final Problem problem;
  private final Law claim;
  private final Breaks breaks;
  private final int firstDegree;
  private final double commonSpan;
  private final double grain;

  private LatticeRuin(Problem problem, Breaks breaks, int firstDegree) {
    this.problem = problem;
    claim = problem.surplus().claim();
    this.breaks = breaks;
    this.firstDegree = firstDegree;
    commonSpan = Spacing.commonSpan(problem);
    boolean grainy = claim.atomMass() == 1 && commonSpan * MOST_PHASES >= claim.span();
    // Where the grain is fine beside a claim, polynomials on the line do as well, for less.
    grain = grainy && commonSpan * 2000 >= problem.scales().claim() ? commonSpan : 0;
  }

  /** The brackets by horizon and capital; the capitals share one tilt. */
  static Work<Bracket[][]> of(Problem problem, double tolerance) {
    Breaks breaks = new Breaks(problem);
    for (int degree = Math.min(7, Refinement.degreeFor(tolerance)) - 1; ; degree--) {
      Work<Bracket[][]> work = new LatticeRuin(problem, breaks, degree).cheaper(tolerance);
      if (degree <= LEAST_DEGREE || Refinement.affordable(work.cost())) {
        return work;
      }
    }
  }

  /** A lattice on the claims' own span is exact, so it is worth some more time. */
  private Work<Bracket[][]> cheaper(double tolerance) {
    Work<Bracket[][]> means = refine(false, tolerance);
    if (claim.atomMass() < 1 || claim.span() == 0) {
      return means;
    }
    Work<Bracket[][]> atoms = refine(true, tolerance);
    double worth = Math.max(3, 4 * means.cost().seconds());
    return Refinement.affordable(atoms.cost()) && atoms.cost().seconds() < worth ? atoms : means;
  }

  private Work<Bracket[][]> refine(boolean onAtoms, double tolerance) {
    Spacing first = onAtoms ? new Spacing(claim.span(), 0) : firstSpacing();
    return Refinement.of(
        level -> level(level, first, onAtoms), NEEDED_LEVELS, MOST_LEVELS, this::judge, tolerance);
  }

  private Work<Bracket[][]> level(int level, Spacing first, boolean onAtoms) {
    Spacing spacing = first;
    for (int i = 0; i < level && !onAtoms; i++) {
      spacing =
          first.block() > 0
              ? spacing.halved()
              : Spacing.unaligned(problem, Math.scalb(first.step(), -level));
    }
    Discretisation layout =
        Discretisation.of(problem, breaks, firstDegree + level, grain, 1, 20 * (level + 1));
    return new LatticeLevel(layout, spacing, onAtoms, periods(level, onAtoms)).work();
  }

  private Spacing firstSpacing() {
    Scales scales = problem.scales();
    double least = LatticeLevel.extent(problem, periods(0, false), firstDegree) / FIRST_POINTS;
    double smooth =
        Math.max(least, scales.claim() * Math.min(0.5, Math.max(scales.variation(), 0.02)) / 4);
    double wished = Math.max(least, scales.claim() / 100);
    return commonSpan >= Math.min(smooth, 2 * wished)
        ? Spacing.aligned(commonSpan, smooth)
        : Spacing.unaligned(problem, wished);
  }

  /** Enough for a path to meet several claims, which blur the jumps of the later periods. */
  private int periods(int level, boolean onAtoms) {
    CountProcess counts = problem.surplus().counts();
    double claims = counts.meanCount() * claim.survival(0);
    double first =
        Math.min(64, Math.ceil((onAtoms ? 12 : 4) * Math.max(0.25, 1 / Math.sqrt(claims))));
    double periods = Math.scalb(first, level);
    // Each longer horizon takes a pass of its own, and the polynomials have their price too.
    long longer = Arrays.stream(problem.horizons()).filter(t -> t > periods).count();
    double whole = problem.longestHorizon();
    return (int) (whole <= periods * (2 + longer) ? whole : periods);
  }

  /**
   * The last change doubled, unless the one before shows it to be small by chance. Polynomials that
   * stand for countless large jumps err erratically, and get twice that again.
   */
  private Bracket[][] judge(List<Bracket[][]> levels) {
    boolean erratic =
        claim.atomMass() == 1
            && grain == 0
            && problem.longestHorizon() > periods(0, false)
            && Arrays.stream(claim.atoms().masses()).anyMatch(mass -> mass > HEAVY_ATOM);
    Bracket[][] fine = levels.get(levels.size() - 1);
    Bracket[][] middle = levels.get(levels.size() - 2);
    Bracket[][] coarse = levels.get(levels.size() - 3);
    Bracket[][] brackets = new Bracket[fine.length][fine[0].length];
    for (int h = 0; h < fine.length; h++) {
      for (int u = 0; u < fine[h].length; u++) {
        double change = Math.abs(fine[h][u].value() - middle[h][u].value());
        double earlier = Math.abs(middle[h][u].value() - coarse[h][u].value());
        double error = fine[h][u].error() + (erratic ? 2 : 1) * Math.max(2 * change, earlier / 2);
        brackets[h][u] = Bracket.within(fine[h][u].value(), error);
      }
    }
    return brackets;
  }
}
