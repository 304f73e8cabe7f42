package dev.ruin.spi.simulation.period;

import dev.ruin.numerics.law.Law;
import dev.ruin.numerics.random.RandomStream;
import dev.ruin.spi.simulation.RuinEstimator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Cuts a grid into blocks, halving each until one estimator suits all of its points. */
final class Planner {
  /** With heavy tails, ruin is counted plainly where a ruinous claim is at least this likely. */
  private static final double COMMON = 0.1;

  /** One threshold serves probabilities that differ by at most e to this power. */
  private static final double SHARED = 1.8;

  /** Light tails are conditioned too where tilting's bound is above ψ by e to this power. */
  private static final double POOR_TILT = 2.5;

  /** The same where several large claims are needed, which conditioning finds less easily. */
  private static final double POOR_TILT_AT_LIMIT = 5.5;

  /** A share of ψ that large claims may keep. */
  private static final double SLIGHT = 0.003;

  private static final int MOST_DOUBLINGS = 5;

  private final Book book;
  private final Bounds bounds;
  private final LargeClaims large;
  private final PathValues.Profile profile;
  private final Optional<RandomStream> pilot;
  private final Map<Double, Bounds> belowThreshold = new HashMap<>();

  /** Builds an estimator, which costs far more than finding that one suits a block. */
  private interface Choice extends Supplier<RuinEstimator> {}

  /**
   * @param pilot empty where a pilot would cost more than it saves
   */
  Planner(Book book, PathValues.Profile profile, Optional<RandomStream> pilot) {
    this.book = book;
    this.profile = profile;
    this.pilot = pilot;
    bounds = new Bounds(book);
    large = new LargeClaims(book);
  }

  List<RuinEstimator> plan(Block grid) {
    List<RuinEstimator> estimators = new ArrayList<>();
    int horizons = grid.horizons().length;
    int finite = Double.isFinite(grid.longest()) ? horizons : horizons - 1;
    if (finite > 0) {
      cover(grid.horizons(0, finite), estimators);
    }
    if (finite < horizons) {
      cover(grid.horizons(finite, horizons), estimators);
    }
    return estimators;
  }

  private void cover(Block block, List<RuinEstimator> estimators) {
    Optional<Choice> choice = choose(block);
    int capitals = block.levels().length;
    int horizons = block.horizons().length;
    if (choice.isPresent()) {
      estimators.add(choice.get().get());
    } else if (horizons > 1
        && (capitals == 1 || choose(block.capitals(capitals / 2, capitals / 2 + 1)).isEmpty())) {
      cover(block.horizons(0, horizons / 2), estimators);
      cover(block.horizons(horizons / 2, horizons), estimators);
    } else {
      cover(block.capitals(0, capitals / 2), estimators);
      cover(block.capitals(capitals / 2, capitals), estimators);
    }
  }

  /** Empty if the block must be halved; never for a single point. */
  private Optional<Choice> choose(Block block) {
    if (!book.canBeRuined(block.lowest(), block.longest())) {
      return Optional.of(() -> new BoundedEstimator(block, false));
    }
    if (!book.canBeRuined(block.highest(), block.shortest())) {
      return Optional.empty();
    }
    if (!profile.wanted() && Double.isFinite(block.longest())) {
      if (!book.canSurvive(block.highest(), block.shortest())) {
        return Optional.of(() -> new BoundedEstimator(block, true));
      }
      if (!book.canSurvive(block.lowest(), block.longest())) {
        return Optional.empty();
      }
      if (SurvivalEstimator.isNeeded(bounds, block)) {
        return SurvivalEstimator.tilt(bounds, block)
            .map(tilt -> () -> SurvivalEstimator.of(bounds, block, tilt));
      }
    }
    if (book.claims().mgfEdge() == 0 || tiltsPoorly(block.lowest(), block.longest())) {
      return byLargeClaims(block);
    }
    return suitsTilts(block) ? byTilts(block) : Optional.empty();
  }

  /** Under a limit, tilting is poor just past each multiple of it, so the corners do not tell. */
  private boolean suitsTilts(Block block) {
    double limit = book.claims().greatest();
    boolean limited =
        large.atLimit(block.lowest(), block.longest()) > 0
            || large.atLimit(Math.min(block.highest(), 2 * limit), block.longest()) > 0;
    return block.size() == 1
        || (!(limited && block.highest() - block.lowest() > limit / 8)
            && block.atCorners((level, horizon) -> !tiltsPoorly(level, horizon)));
  }

  private Optional<Choice> byTilts(Block block) {
    double top = TiltDesign.logBound(bounds, block.lowest(), block.longest());
    if (top < BoundedEstimator.LOG_UNDERFLOW) {
      return Optional.of(() -> new BoundedEstimator(block, false));
    }
    if (pilot.isPresent() && block.size() > 1 && Double.isFinite(block.longest())) {
      return Optional.empty();
    }
    return TiltDesign.of(bounds, block, profile.wanted())
        .map(design -> () -> withControls(block, design));
  }

  private RuinEstimator withControls(Block block, TiltDesign design) {
    TiltedEstimator estimator = TiltedEstimator.of(block, design, profile);
    return pilot
        .filter(random -> Double.isFinite(block.longest()) && book.claims().mean() > 0)
        .flatMap(random -> ControlledEstimator.beating(estimator, bounds, design.steady(), random))
        .orElse(estimator);
  }

  /** Whether the tilt is spent on claims far larger than ruin needs, as under a high limit. */
  private boolean tiltsPoorly(double level, double horizon) {
    Law law = book.claims();
    double gap = large.gap(level, horizon);
    if (large.atLimit(level, horizon) > 0) {
      double guess = logGuess(below(level, horizon), level, horizon);
      return guess < TiltDesign.logBound(bounds, level, horizon) - POOR_TILT_AT_LIMIT;
    }
    if (!(gap > 0 && law.survival(gap) > 0)) {
      return false;
    }
    double bound = TiltDesign.logBound(bounds, level, horizon);
    double r = bounds.steady(level, horizon).r;
    return Math.log(large.probability(level, horizon)) < bound - POOR_TILT
        && law.mgfDerivative(r, 2) > gap * law.mgfDerivative(r, 1)
        && logGuess(below(level, horizon), level, horizon) < bound - POOR_TILT;
  }

  private Optional<Choice> byLargeClaims(Block block) {
    if (Double.isFinite(block.longest())
        && !profile.wanted()
        && large.probability(block.highest(), block.shortest()) >= COMMON) {
      return Optional.of(() -> TiltedEstimator.plain(book, block, profile));
    }
    if (profile.wanted() && block.levels().length > 1) {
      return Optional.empty();
    }
    Bounds small = below(block.lowest(), block.longest());
    double top = logGuess(small, block.lowest(), block.longest());
    if (top < BoundedEstimator.LOG_UNDERFLOW + 30) {
      return Optional.of(() -> new BoundedEstimator(block, false));
    }
    boolean smallRuins = TiltDesign.logBound(small, block.lowest(), block.longest()) > top - 700;
    TiltDesign tilts = smallRuins ? TiltDesign.around(small, block, false) : null;
    double likeliest = Math.log(large.probability(block.lowest(), block.longest()));
    Block.Corner suits =
        (level, horizon) -> {
          double guess = logGuess(small, level, horizon);
          return likeliest <= guess + SHARED
              && large.atLimit(level, horizon) == large.atLimit(block.lowest(), block.longest())
              && guess > top - 60
              && (tilts == null || tilts.logBound(level, horizon) <= guess + SHARED);
        };
    if (block.size() > 1 && !block.atCorners(suits)) {
      return Optional.empty();
    }
    double share =
        large.exceeding(small.book.ceiling(), block.longest())
            / Math.exp(logGuess(small, block.highest(), block.shortest()));
    return Optional.of(
        () ->
            new LargestClaimEstimator(
                LargestClaimPlan.of(book, block, small, top, profile.wanted()),
                profile.wanted() ? 1 : LargestClaimEstimator.frequency(share),
                Optional.ofNullable(tilts).map(TiltDesign::mixture),
                profile.adjustment() > 0
                    ? Optional.of(TiltDesign.around(bounds, block, true).mixture())
                    : Optional.empty(),
                profile));
  }

  private Bounds below(double level, double horizon) {
    double size = large.threshold(level, horizon);
    Bounds small = below(size);
    double bound = TiltDesign.logBound(small, level, horizon);
    // Where small claims do most of the ruin, they take over all the sizes that cost them nothing.
    for (int i = 0; i < MOST_DOUBLINGS && 2 * size < book.claims().greatest(); i++, size *= 2) {
      double share = large.exceeding(size, horizon) / Math.exp(bound);
      if (!(share > SLIGHT && share < 1)
          || TiltDesign.logBound(below(2 * size), level, horizon) > bound + 0.4) {
        break;
      }
      small = below(2 * size);
    }
    return small;
  }

  private Bounds below(double size) {
    return belowThreshold.computeIfAbsent(
        size,
        key ->
            new Bounds(
                book.below(key), (level, horizon) -> Math.log(large.probability(level, horizon))));
  }

  /** The logarithm of ψ, roughly. */
  private double logGuess(Bounds small, double level, double horizon) {
    double bySmall = Math.min(0, TiltDesign.logBound(small, level, horizon));
    return Math.max(Math.log(large.probability(level, horizon)), bySmall);
  }
}
