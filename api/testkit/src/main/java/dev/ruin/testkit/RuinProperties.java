package dev.ruin.testkit;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.request.Request;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.RiskProcess;
import dev.ruin.spi.engine.Engine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What must hold of any model's ψ, tried on one random process. */
final class RuinProperties {
  /** A draw whose exact work would take longer is only simulated. */
  private static final double EXACT_SECONDS = 3;

  /** 2.3 half-widths are 4.5 standard errors: chance does that once in 150,000 comparisons. */
  private static final double HALF_WIDTHS = 2.3;

  private static final Limits LIMITS = Limits.DEFAULT.withExactSeconds(EXACT_SECONDS);

  private final Engine engine;
  private final RiskModel model;
  private final Function<Draw, String> parameters;
  private final long seed;
  private final List<String> misses = new ArrayList<>();

  /**
   * What one draw showed.
   *
   * @param exact whether an exact method took part
   */
  record Outcome(boolean exact, List<String> misses) {}

  RuinProperties(Engine engine, RiskModel model, Function<Draw, String> parameters, long seed) {
    this.engine = engine;
    this.model = model;
    this.parameters = parameters;
    this.seed = seed;
  }

  Outcome check() {
    RiskProcess process = process();
    double unit = process.wholeAmounts() ? 7 : Math.scalb(1.0, seed % 2 == 0 ? 30 : -17) * 1.25;
    Optional<List<Estimate>> exact = ruin(1, "'method': 'exact', 'tolerance': 1e-3");
    Optional<List<Estimate>> simulated =
        process.simulator().isEmpty() ? Optional.empty() : Optional.of(simulated(1));
    List<Estimate> best = exact.or(() -> simulated).orElseThrow();
    checkOrder(best);
    checkBound(best);
    if (exact.isPresent()) {
      simulated.ifPresent(found -> checkAgree("simulation", exact.get(), found));
      ruin(unit, "'method': 'exact', 'tolerance': 1e-3")
          .ifPresent(found -> checkAgree("another unit", exact.get(), found));
      ruin(1, "'method': 'exact', 'tolerance': 1e-5")
          .ifPresent(found -> checkInside(exact.get(), found));
    } else {
      checkAgree("another unit", best, simulated(unit));
    }
    String where = " for " + request(1, "ruin-probability", "'method': 'auto'");
    return new Outcome(
        exact.isPresent(), misses.stream().limit(3).map(miss -> miss + where).toList());
  }

  private void checkOrder(List<Estimate> estimates) {
    for (Estimate safer : estimates) {
      for (Estimate riskier : estimates) {
        if (coordinate(safer, "capital") >= coordinate(riskier, "capital")
            && coordinate(safer, "horizon") <= coordinate(riskier, "horizon")
            && least(safer) > most(riskier)) {
          misses.add("ψ is out of order: " + safer + " is above " + riskier);
        }
      }
    }
  }

  private void checkBound(List<Estimate> estimates) {
    for (Estimate bound :
        run(request(1, "adjustment-coefficient", "'method': 'auto'")).estimates()) {
      for (Estimate ruin : estimates) {
        if (bound.quantity().equals("lundbergBound")
            && coordinate(bound, "capital") == coordinate(ruin, "capital")
            && least(ruin) > bound.upper()) {
          misses.add(ruin + " is above " + bound);
        }
      }
    }
  }

  private void checkAgree(String with, List<Estimate> these, List<Estimate> those) {
    for (int i = 0; i < these.size(); i++) {
      if (least(these.get(i)) > most(those.get(i)) || most(these.get(i)) < least(those.get(i))) {
        misses.add(these.get(i) + " disagrees with " + with + ": " + those.get(i));
      }
    }
  }

  private void checkInside(List<Estimate> loose, List<Estimate> tight) {
    for (int i = 0; i < loose.size(); i++) {
      Estimate outer = loose.get(i);
      Estimate inner = tight.get(i);
      boolean narrower = inner.upper() - inner.lower() < (outer.upper() - outer.lower()) / 2;
      // A bracket that did not get narrower says no more than the first, and need only meet it.
      double from = narrower ? inner.value() : inner.lower();
      double to = narrower ? inner.value() : inner.upper();
      if (from > outer.upper() || to < outer.lower()) {
        misses.add("a tighter tolerance left the bracket of " + outer + ": " + inner);
      }
    }
  }

  private List<Estimate> simulated(double unit) {
    String settings =
        "'method': 'simulation', 'simulation': {'seed': %s, 'relativeError': 0.03, 'maxPaths': 20000}";
    return ruin(unit, settings.formatted(seed + (unit == 1 ? 0 : 1))).orElseThrow();
  }

  /** ψ in the order of its coordinates; empty if an exact method was refused. */
  private Optional<List<Estimate>> ruin(double unit, String settings) {
    try {
      return Optional.of(
          run(request(unit, "ruin-probability", settings)).estimates().stream()
              .filter(estimate -> estimate.quantity().equals("ruinProbability"))
              .sorted(Comparator.comparing(Estimate::at))
              .toList());
    } catch (Refusal refusal) {
      if (settings.contains("exact") && refusal.problem().detail().startsWith("method")) {
        return Optional.empty();
      }
      throw refusal;
    }
  }

  private String request(double unit, String type, String settings) {
    Draw draw = new Draw(seed, unit);
    String drawn = parameters.apply(draw);
    boolean whole = process().wholeAmounts();
    double small = whole ? draw.whole(1, 4) : draw.between(0.2, 4);
    double large = whole ? draw.whole(5, 40) : draw.between(5, 40);
    int soon = draw.whole(1, 5);
    String horizons =
        type.equals("ruin-probability")
            ? Draw.json(", 'horizon': [%s, %s, 'infinite']", soon, soon + draw.whole(1, 20))
            : "";
    return Draw.json(
        "{'model': '%s', 'parameters': %s, 'calculation': {'type': '%s', 'capital': [0, %s, %s]%s}, %s}",
        model.info().name(),
        drawn,
        type,
        draw.amount(small),
        draw.amount(large),
        horizons,
        settings.replace('\'', '"'));
  }

  private RiskProcess process() {
    JsonNode drawn = Json.parse(parameters.apply(new Draw(seed, 1)), LIMITS);
    return Fields.read(drawn, "parameters", LIMITS, model::read);
  }

  private Result run(String request) {
    return engine.run(
        Request.read(Json.parse(request, LIMITS), List.of(engine.description()), LIMITS));
  }

  private static double coordinate(Estimate estimate, String name) {
    return estimate.at().get(name).orElseThrow();
  }

  private static double least(Estimate e) {
    return e.paths() == null ? e.lower() : e.value() - HALF_WIDTHS * (e.value() - e.lower());
  }

  private static double most(Estimate e) {
    return e.paths() == null ? e.upper() : e.value() + HALF_WIDTHS * (e.upper() - e.value());
  }
}
