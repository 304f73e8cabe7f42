package dev.ruin.system.launcher;

import static dev.ruin.system.harness.Waits.await;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.local.DataFolder;
import dev.ruin.local.Ports;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Command.Outcome;
import dev.ruin.system.harness.Command.Running;
import dev.ruin.system.harness.Requests;
import dev.ruin.system.harness.TestPlatform;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The life of one {@code ruin up}, from the archive, through a link, under a path with spaces. */
@TestMethodOrder(OrderAnnotation.class)
class ArchiveIT {
  private static final String RELEASE = "ruin-" + System.getProperty("ruin.version");
  private static final int PORT = Ports.free();
  private static final Api API = new Api(URI.create("http://127.0.0.1:" + PORT));

  private static Path folder;
  private static Path installation;
  private static Path data;
  private static List<String> unpacked;
  private static Running up;
  private static JsonNode firstJob;

  @BeforeAll
  static void unpackAndStart() throws IOException {
    folder = Files.createTempDirectory("ruin test, ");
    Path archive = Checkout.ROOT.resolve("deploy/archive/target/" + RELEASE + ".tar.gz");
    Command.of("tar", "-xzf", archive).in(folder).output();
    installation = folder.resolve(RELEASE);
    unpacked = listing();
    Files.createSymbolicLink(folder.resolve("link"), Path.of(RELEASE, "bin/ruin"));
    data = folder.resolve("my data");
    up = start();
  }

  @AfterAll
  static void remove() {
    if (up != null) {
      up.signal("TERM").await();
    }
    DataFolder.delete(folder);
  }

  @Test
  @Order(1)
  void aHealthyStartHasEveryModelAndNoWarning() throws IOException {
    assertThat(Api.json(API.get("/v1/models").body()).path("models"))
        .extracting(model -> model.path("name").asText())
        .containsExactlyInAnyOrderElementsOf(TestPlatform.INSTALLATION.models().keySet());
    assertThat(up.err()).isEmpty();
    for (String service : services()) {
      assertThat(process(service).isAlive()).isTrue();
      // Vert.x warns of a thread that waits long, which only tells that the machine is busy.
      assertThat(Checkout.read(data.resolve("logs/" + service + ".log")).lines())
          .as(service)
          .noneMatch(
              line -> line.matches(".*(WARN|ERROR).*") && !line.contains("BlockedThreadChecker"));
    }
    assertThat(Files.readString(data.resolve("run/kafka"))).matches("127.0.0.1:\\d+\n");
  }

  @Test
  @Order(2)
  void runsTheFirstExampleOfTheReadme() {
    Path example = installation.resolve(FirstExample.FILE);
    firstJob = Api.json(ruin("run", example, "--json").output());
    FirstExample.assertAnswered(ruin("watch", firstJob.path("id").asText()).output());
  }

  @Test
  @Order(3)
  void eachObstacleGetsOneLine() {
    assertOneLine(ruin("up", "--data", "other"), "port " + PORT + " is in use");
    assertOneLine(ruin("up", "--port", 0, "--data", data), "is in use by another Ruin");
    assertOneLine(ruin("up", "--port", 0, "--data", "link"), "is a file");
    assertOneLine(ruin("up", "--data", "other", "--kafka", "no port"), "HOST:PORT");
  }

  @Test
  @Order(4)
  void anOldOrMissingJavaGetsOneLine() throws IOException {
    Path home = folder.resolve("old");
    Command withOldJava = ruin("up").with(Map.of("JAVA_HOME", home.toString()));
    assertOneLine(withOldJava, "Java 17 or later is needed, and there is no");
    Path java = Files.createDirectories(home.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"1.8.0_392\"' >&2\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    assertOneLine(withOldJava, "is Java 8");
  }

  @Test
  @Order(5)
  void restartsWhatDiesTheBrokerOnItsOldPort() {
    String kafka = Checkout.read(data.resolve("run/kafka"));
    for (String service : List.of("broker", "model-" + Requests.MODEL)) {
      ProcessHandle old = process(service);
      old.destroyForcibly();
      await("a new " + service).until(() -> pid(service) != old.pid());
    }
    String job = ruin("run", "-", "--json").input(Requests.quick()).output();
    assertThat(Api.json(job).path("state").asText()).isEqualTo("succeeded");
    assertThat(Checkout.read(data.resolve("run/kafka"))).isEqualTo(kafka);
    assertThat(up.err()).contains("broker ended with status 137; restarting it");
  }

  @Test
  @Order(6)
  void sigintStopsEverythingAndTheJobsAreThereAtTheNextStart() throws IOException {
    List<ProcessHandle> children = up.process().descendants().toList();
    assertThat(up.signal("INT").await().status()).isZero();
    assertThat(children).hasSizeGreaterThan(4).noneMatch(ProcessHandle::isAlive);
    assertThat(data.resolve("run")).isEmptyDirectory();
    assertThat(listing()).as("the installation").isEqualTo(unpacked);

    up = start();
    assertThat(API.job(firstJob.path("id").asText())).isEqualTo(firstJob);
  }

  @Test
  @Order(7)
  void aLauncherThatIsKilledLeavesNoOrphan() {
    List<ProcessHandle> children = services().stream().map(ArchiveIT::process).toList();
    up.signal("KILL").await();
    up = null;
    // A process that has ended has no command, though it may wait for a parent to collect it.
    await("the services' end")
        .until(() -> children.stream().allMatch(child -> child.info().command().isEmpty()));
  }

  private static Running start() {
    Running started = ruin("up", "--data", "my data").start();
    await("the platform")
        .failFast(() -> assertThat(started.process().isAlive()).as(started.err()).isTrue())
        .until(() -> started.out().contains("Ruin is ready at http://127.0.0.1:" + PORT));
    return started;
  }

  private static Command ruin(Object... arguments) {
    Object[] words =
        Stream.concat(Stream.of(folder.resolve("link")), Stream.of(arguments)).toArray();
    return Command.of(words).in(folder).with(Map.of("RUIN_PORT", String.valueOf(PORT)));
  }

  private static void assertOneLine(Command command, String words) {
    Outcome outcome = command.run();
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out() + outcome.err()).hasLineCount(1).startsWith("ruin: ").contains(words);
  }

  private static List<String> services() {
    Stream<String> models = TestPlatform.INSTALLATION.models().keySet().stream();
    return Stream.concat(Stream.of("broker", "gateway"), models.map(m -> "model-" + m)).toList();
  }

  private static long pid(String service) {
    return Long.parseLong(Checkout.read(data.resolve("run/" + service + ".pid")).strip());
  }

  private static ProcessHandle process(String service) {
    return ProcessHandle.of(pid(service)).orElseThrow();
  }

  private static List<String> listing() throws IOException {
    try (Stream<Path> files = Files.walk(installation)) {
      return files.map(file -> file + " " + file.toFile().lastModified()).sorted().toList();
    }
  }
}
