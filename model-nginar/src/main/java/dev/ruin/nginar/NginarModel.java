package dev.ruin.nginar;

import dev.ruin.contract.fit.ClaimHistory;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Range;
import dev.ruin.contract.result.At;
import dev.ruin.nginar.count.CountProcess;
import dev.ruin.nginar.count.GeometricCounts;
import dev.ruin.nginar.count.PoissonCounts;
import dev.ruin.nginar.fit.NginarFit;
import dev.ruin.nginar.surplus.Surplus;
import dev.ruin.numerics.law.Law;
import dev.ruin.spi.ModelInfo;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.fit.CountFit;
import dev.ruin.spi.law.LawReader;
import dev.ruin.spi.law.Reinsurance;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Discrete time, with claim counts that depend on the last period. */
public final class NginarModel implements RiskModel {
  private static final String GEOMETRIC = "nginar";
  private static final String POISSON = "poisson-inar";
  private static final Range MEAN_COUNT = Range.NON_NEGATIVE.atMost(1e9);

  @Override
  public ModelInfo info() {
    return new ModelInfo(
        "nginar",
        "Dependent claim counts",
        "Discrete time, where each period's claim count depends on the last: the NGINAR(1) model of"
            + " Shi and Wang (2015), with a free mean or Poisson INAR(1) counts as options.",
        "parameters.schema.json",
        Stream.of(
                "ruin-curve",
                "simulation",
                "capital",
                "retention",
                "counts",
                "table-1",
                "table-2",
                "table-3")
            .map(name -> "/examples/nginar-" + name + ".json")
            .toList(),
        List.of(ClaimCounts.TYPE));
  }

  @Override
  public RiskProcess read(Fields parameters) {
    CountProcess counts = counts(parameters);
    Law claim = LawReader.read(parameters.object("claim"));
    double premium = premium(parameters, counts, claim);
    Reinsurance treaty = Reinsurance.read(parameters);
    double price = counts.meanCount() == 0 ? 0 : counts.meanCount() * treaty.price(claim);
    if (!parameters.failed() && Double.isInfinite(price)) {
      parameters.reject(
          "reinsurance", "has no finite price, since the ceded claims have an infinite mean");
    }
    Surplus surplus = new Surplus(counts, treaty.retained(claim), premium - price);
    return new NginarProcess(surplus, premium, price);
  }

  @Override
  public Optional<CountFit> fit(ClaimHistory history, Fields options) {
    return Optional.of(NginarFit.of(history, options));
  }

  private static CountProcess counts(Fields parameters) {
    double alpha = parameters.number("alpha", Range.NON_NEGATIVE.below(1));
    String process = parameters.choice("process", List.of(GEOMETRIC, POISSON), GEOMETRIC);
    double paperMean = alpha / (1 - alpha);
    double mean = parameters.number("meanCount", MEAN_COUNT, paperMean);
    double initialMean = parameters.number("initialMean", MEAN_COUNT, mean);
    if (process.equals(POISSON)) {
      return new PoissonCounts(alpha, mean, initialMean);
    }
    if (GeometricCounts.admits(alpha, mean)) {
      return new GeometricCounts(alpha, mean, initialMean);
    }
    if (!parameters.failed()) {
      parameters.reject(
          "meanCount",
          "must be at least alpha/(1 − alpha) = %s; for this meanCount, alpha is at most %s"
              .formatted(At.plain(paperMean), At.plain(mean / (1 + mean))));
    }
    return GeometricCounts.ofPaper(alpha);
  }

  private static double premium(Fields parameters, CountProcess counts, Law claim) {
    if (parameters.exactlyOneOf("premium", "loading").equals("premium")) {
      return parameters.number("premium", Range.NON_NEGATIVE.atMost(1e60));
    }
    double loading = parameters.number("loading", Range.atLeast(-1).atMost(1e9));
    if (!parameters.failed() && Double.isInfinite(claim.mean())) {
      parameters.reject("loading", "needs claims with a finite mean; give a premium instead");
    }
    return (1 + loading) * counts.meanCount() * claim.mean();
  }
}
