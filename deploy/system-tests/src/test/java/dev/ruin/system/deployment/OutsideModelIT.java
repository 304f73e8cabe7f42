package dev.ruin.system.deployment;

import static dev.ruin.system.harness.Waits.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.local.Service;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.TestPlatform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** examples/model-renewal, built as an outsider would: elsewhere, on the api artifacts alone. */
class OutsideModelIT {
  private static final String VERSION = System.getProperty("ruin.version");
  private static final Path EXAMPLE = Checkout.ROOT.resolve("examples/model-renewal");

  @Test
  void passesTheConformanceKitAndJoinsARunningPlatform() throws IOException {
    Path project = Checkout.scratch("model-renewal");
    Command.of("cp", "-R", EXAMPLE.resolve("pom.xml"), EXAMPLE.resolve("src"), project).output();
    String maven = System.getProperty("ruin.maven", "mvn");
    String log =
        Command.of(maven, "-B", "-Dmaven.repo.local=" + repositoryWithTheApi(), "package")
            .in(project)
            .with(Map.of("MAVEN_BASEDIR", project.toString()))
            .with(Map.of("MAVEN_OPTS", "-XX:+UseSerialGC -XX:TieredStopAtLevel=1"))
            .output();
    assertThat(log).containsPattern("Tests run: [1-9]\\d*, Failures: 0, Errors: 0");

    Api api = TestPlatform.shared().api();
    assertThat(api.get("/v1/models/renewal").statusCode()).isEqualTo(404);
    Service service =
        TestPlatform.shared()
            .addModel("renewal", project.resolve("target/quarkus-app/quarkus-run.jar"));
    try {
      service.start().awaitReady();
      await("the model").until(() -> api.get("/v1/models/renewal").statusCode() == 200);

      // Poisson arrivals and exponential claims: psi(u) = exp(-u / 5) / 1.25.
      String request =
          """
          {"model": "renewal", "simulation": {"seed": 1, "relativeError": 0.005},
           "parameters": {"waitingTime": {"type": "exponential", "mean": 1},
                          "claim": {"type": "exponential", "mean": 1}, "premiumRate": 1.25},
           "calculation": {"type": "ruin-probability", "capital": 5}}
          """;
      JsonNode overKafka = api.result(api.submit(request));
      assertThat(overKafka.at("/estimates/0/value").asDouble())
          .isCloseTo(Math.exp(-1) / 1.25, withinPercentage(1));
      assertThat(Api.json(api.post("/v1/calculations", request).body()).path("result"))
          .as("over gRPC")
          .isEqualTo(overKafka);
    } finally {
      service.stop();
    }
  }

  /** Links to the user's Maven repository, but with this build's api under dev/ruin. */
  private static Path repositoryWithTheApi() throws IOException {
    Path usual =
        Path.of(
            System.getProperty(
                "ruin.repository", System.getProperty("user.home") + "/.m2/repository"));
    Path repository = Checkout.scratch("repository");
    linkAllBut("dev", usual, repository);
    linkAllBut("ruin", usual.resolve("dev"), Files.createDirectory(repository.resolve("dev")));
    install(Checkout.ROOT.resolve("pom.xml"), "ruin-parent", ".pom", repository);
    for (String module : List.of("contract", "numerics", "spi", "testkit", "protocol", "worker")) {
      Path folder = Checkout.ROOT.resolve("api").resolve(module);
      String name = "ruin-" + module;
      install(folder.resolve("pom.xml"), name, ".pom", repository);
      install(folder.resolve("target/" + name + "-" + VERSION + ".jar"), name, ".jar", repository);
    }
    return repository;
  }

  private static void linkAllBut(String name, Path from, Path to) throws IOException {
    try (Stream<Path> entries = Files.isDirectory(from) ? Files.list(from) : Stream.empty()) {
      for (Path entry : entries.filter(path -> !path.endsWith(name)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }

  private static void install(Path file, String artifact, String extension, Path repository)
      throws IOException {
    Path folder =
        Files.createDirectories(repository.resolve(Path.of("dev/ruin", artifact, VERSION)));
    Files.copy(file, folder.resolve(artifact + "-" + VERSION + extension));
  }
}
