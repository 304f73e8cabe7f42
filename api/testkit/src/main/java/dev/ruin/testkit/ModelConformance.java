package dev.ruin.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.request.Request;
import dev.ruin.contract.result.Estimate;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.tally.Tally;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.engine.Engine;
import dev.ruin.spi.engine.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The tests that every model must pass: extend it in the model's own tests. The system properties
 * {@code ruin.draws} and {@code ruin.firstDraw} choose which random processes are tried.
 */
public abstract class ModelConformance {
  private static final int DEFAULT_DRAWS = 8;

  private final RiskModel model;
  private final Engine engine;

  protected ModelConformance(RiskModel model) {
    this.model = model;
    this.engine = new Engine(model);
  }

  /**
   * The JSON of random parameters: any law, every option of the model, and mostly a net profit.
   * Capitals up to 40 units and horizons up to 25 are tried on them.
   */
  protected abstract String randomParameters(Draw draw);

  /**
   * The JSON of parameters with light tails and a net profit, and ψ(5, 10) between 0.02 and 0.8.
   */
  protected abstract String ordinaryParameters();

  @Test
  void isFoundByTheServiceLoader() {
    assertThat(ServiceLoader.load(RiskModel.class)).hasAtLeastOneElementOfType(model.getClass());
  }

  @Test
  void holdsOnlyMathematics() {
    ArchRuleDefinition.noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.quarkus..",
            "io.grpc..",
            "io.smallrye..",
            "jakarta..",
            "org.apache.kafka..",
            "dev.ruin.worker..",
            "dev.ruin.protocol..",
            "dev.ruin.gateway..")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Math.class, "random")
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackagesOf(model.getClass()));
  }

  @Test
  void examplesFitTheSchemaAndAreAccepted() {
    assertThat(engine.description().examples()).isNotEmpty();
    for (JsonNode example : engine.description().examples()) {
      assertThat(schema().validate(example)).as("%s", example).isEmpty();
      Request request = engine.read(example);
      assertThat(request.labels()).containsKey("title");
      assertThat(engine.task(request, request.scenarios().count() - 1).cost().seconds()).isFinite();
    }
  }

  @Test
  void theSchemaTakesWhatTheModelTakes() {
    JsonSchema schema = schema();
    for (int seed = 0; seed < 50; seed++) {
      ObjectNode request = request("'type': 'adjustment-coefficient'", "auto");
      request.set("parameters", Json.parse(randomParameters(new Draw(seed, 1)), Limits.DEFAULT));
      assertThat(schema.validate(request)).as("%s", request).isEmpty();
      engine.task(engine.read(request), 0);
    }
  }

  @Test
  void refusesAnUnknownOrBadParameterByName() {
    ObjectNode good = request("'type': 'adjustment-coefficient'", "auto");
    List<String> names = new ArrayList<>(List.of("misspelt"));
    good.path("parameters").fieldNames().forEachRemaining(names::add);
    for (String name : names) {
      ObjectNode bad = good.deepCopy();
      bad.withObjectProperty("parameters").put(name, true);
      assertThat(schema().validate(bad)).as(name).isNotEmpty();
      assertThat(refusal(bad).errors())
          .extracting(Problem.FieldError::path)
          .contains("parameters." + name);
    }
  }

  @Test
  void refusesWhatItDoesNotOffer() {
    assertThat(refusal(request("'type': 'astrology'", "auto")).detail()).contains("astrology");
    assertThat(refusal(request("'type': 'adjustment-coefficient'", "simulation")).detail())
        .contains("simulation");
    assertThat(
            refusal(request("'type': 'sample-paths', 'capital': 5, 'horizon': 10", "exact"))
                .status())
        .isEqualTo(422);
  }

  /**
   * Each calculation by each method is answered alike or refused, and never by the other method.
   */
  @TestFactory
  Stream<DynamicTest> exactAndSimulatedAnswersAgree() {
    return Stream.of(
            "'type': 'ruin-probability', 'capital': 5, 'horizon': 10",
            "'type': 'ruin-probability', 'capital': 5",
            "'type': 'ruin-profile', 'capital': 5, 'horizon': 10",
            "'type': 'ruin-profile', 'capital': 5",
            "'type': 'required-capital', 'target': 0.01, 'horizon': 10",
            "'type': 'required-premium', 'target': 0.01, 'capital': 5, 'horizon': 10",
            "'type': 'aggregate-claims', 'horizon': 10, 'level': 0.95")
        .map(calculation -> dynamicTest(calculation, () -> compareMethods(calculation)));
  }

  @Test
  void theSameSeedGivesTheSameBitsInAnyOrder() {
    Assumptions.assumeTrue(offers("sample-paths"), "The model has no simulation");
    Request request =
        engine.read(
            request("'type': 'ruin-probability', 'capital': [1, 5], 'horizon': 10", "simulation"));
    Task task = engine.task(request, 0);
    List<Tally> inTurn = IntStream.range(0, 4).mapToObj(index -> task.shard(0, index)).toList();
    Task elsewhere = engine.task(request, 0);
    IntStream.of(3, 1, 2, 0)
        .parallel()
        .forEach(
            index ->
                assertThat(elsewhere.shard(0, index).sums()).isEqualTo(inTurn.get(index).sums()));
    assertThat(inTurn.get(0).sums()).isNotEqualTo(inTurn.get(1).sums());
  }

  @Test
  void samplePathsAreRuinedAsOftenAsTheyShouldBe() {
    Assumptions.assumeTrue(offers("sample-paths"), "The model has no simulation");
    int paths = 2000;
    ObjectNode request = request("'type': 'sample-paths', 'capital': 5, 'horizon': 10", "auto");
    request.putObject("simulation").put("seed", 1).put("paths", paths);
    Result drawn = run(request);
    assertThat(Estimates.all(drawn, "surplus"))
        .filteredOn(point -> point.at().get("time").orElseThrow() == 0)
        .hasSize(paths)
        .allMatch(point -> point.value() == 5);
    Estimate ruin =
        Estimates.only(
            run(request("'type': 'ruin-probability', 'capital': 5, 'horizon': 10", "auto")),
            "ruinProbability");
    double allowed = 4.5 * Math.sqrt(ruin.value() / paths) + ruin.upper() - ruin.lower();
    assertThat((double) Estimates.all(drawn, "ruinTime").size() / paths)
        .isCloseTo(ruin.value(), within(allowed));
  }

  @Test
  void randomProcessesHaveThePropertiesOfRuin() {
    int first = Integer.getInteger("ruin.firstDraw", 0);
    int draws = Integer.getInteger("ruin.draws", DEFAULT_DRAWS);
    List<String> misses = new ArrayList<>();
    int exact = 0;
    int missed = 0;
    for (int seed = first; seed < first + draws; seed++) {
      RuinProperties.Outcome outcome = outcome(seed);
      exact += outcome.exact() ? 1 : 0;
      missed += outcome.misses().isEmpty() ? 0 : 1;
      for (String miss : outcome.misses()) {
        misses.add("draw " + seed + ": " + miss);
        System.out.println(misses.get(misses.size() - 1));
      }
    }
    System.out.printf(
        "%s: %d draws, %d with an exact method, %d with a miss%n",
        model.info().name(), draws, exact, missed);
    assertThat(misses).isEmpty();
  }

  private RuinProperties.Outcome outcome(int seed) {
    try {
      return new RuinProperties(engine, model, this::randomParameters, seed).check();
    } catch (RuntimeException e) {
      return new RuinProperties.Outcome(
          false, List.of(e + " for " + randomParameters(new Draw(seed, 1))));
    }
  }

  private void compareMethods(String calculation) {
    Optional<Result> exact = unlessRefused(request(calculation, "exact"));
    Optional<Result> simulated = unlessRefused(request(calculation, "simulation"));
    exact.ifPresent(
        result -> assertThat(result.estimates()).isNotEmpty().allMatch(e -> e.paths() == null));
    simulated.ifPresent(result -> assertThat(result.estimates()).anyMatch(e -> e.paths() != null));
    if (exact.isPresent() && simulated.isPresent()) {
      for (Estimate truth : exact.get().estimates()) {
        Estimate sampled = Estimates.only(simulated.get(), truth.quantity());
        double allowed = 1.15 * (sampled.upper() - sampled.lower()) + truth.upper() - truth.lower();
        assertThat(sampled.value())
            .as("%s and %s", sampled, truth)
            .isCloseTo(truth.value(), within(allowed));
      }
    }
  }

  private Optional<Result> unlessRefused(ObjectNode request) {
    try {
      return Optional.of(run(request));
    } catch (Refusal refusal) {
      assertThat(refusal.problem().detail()).containsAnyOf("method", "calculation.type");
      return Optional.empty();
    }
  }

  private boolean offers(String type) {
    return engine.description().calculations().stream().anyMatch(c -> c.type().equals(type));
  }

  private Problem refusal(ObjectNode request) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> run(request));
    assertThat(refusal).as("the refusal of %s", request).isNotNull();
    return refusal.problem();
  }

  private Result run(ObjectNode request) {
    return engine.run(engine.read(request));
  }

  private ObjectNode request(String calculation, String method) {
    String json =
        Draw.json(
            "{'model': '%s', 'parameters': %s, 'calculation': {%s}, 'method': '%s',"
                + " 'simulation': {'seed': 1, 'relativeError': 0.02}}",
            model.info().name(), ordinaryParameters(), Draw.json(calculation), method);
    return (ObjectNode) Json.parse(json, Limits.DEFAULT);
  }

  private JsonSchema schema() {
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(engine.description().schema());
  }
}
