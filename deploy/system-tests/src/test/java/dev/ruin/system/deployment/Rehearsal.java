package dev.ruin.system.deployment;

import static dev.ruin.system.harness.Waits.await;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.local.Ports;
import dev.ruin.system.harness.Api;
import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.Command.Running;
import dev.ruin.system.harness.TestPlatform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Containers as plain processes: their own commands and environment, in other places. */
final class Rehearsal implements AutoCloseable {
  private static final String JAVA = System.getProperty("java.home") + "/bin/java";

  private final List<Running> processes = new ArrayList<>();

  /** A started container. {@code places} maps its paths and addresses to this machine's. */
  record Container(
      Running running, URI url, Map<String, String> environment, Map<String, String> places) {

    Container awaitProbe(String path) {
      awaitWhileAlive(running, path, () -> new Api(url).get(path).statusCode() == 200);
      return this;
    }

    /** Like {@code docker exec}. */
    Command exec(List<String> words) {
      return Command.of(words.stream().map(word -> relocate(word, places)).toArray())
          .with(environment);
    }
  }

  /**
   * Starts an image.
   *
   * @param writable the mounts; any other path of the container does not exist here
   * @param elsewhere replacements for what lies outside the container
   */
  Container start(
      Image image,
      Map<String, String> settings,
      Collection<String> writable,
      Map<String, String> elsewhere) {
    int port = Ports.free();
    Map<String, String> places = new HashMap<>();
    places.putAll(Map.of("java", JAVA, "0.0.0.0", Ports.LOOPBACK, "8080", String.valueOf(port)));
    image.files().forEach((path, source) -> places.put(path, source.toString()));
    writable.forEach(path -> places.put(path, Checkout.scratch("mount").toString()));
    places.putAll(elsewhere);

    Map<String, String> environment = new HashMap<>(image.environment());
    environment.putAll(settings);
    assertThat(Stream.concat(environment.values().stream(), image.entrypoint().stream()))
        .as("every path is in the image or mounted")
        .allMatch(word -> !word.matches("(-D[^=]*=)?/.*") || !relocate(word, places).equals(word));
    environment.replaceAll((name, value) -> relocate(value, places));

    URI url = URI.create("http://" + Ports.LOOPBACK + ":" + port);
    Running running =
        new Container(null, url, environment, places).exec(image.entrypoint()).start();
    processes.add(running);
    return new Container(running, url, environment, places);
  }

  /** Formats and starts Apache Kafka with these settings and no others, as its images do. */
  Running startKafka(String clusterId, Map<String, String> settings) {
    try {
      Path file = Checkout.scratch("kafka").resolve("server.properties");
      Files.write(
          file, settings.entrySet().stream().map(e -> e.getKey() + "=" + e.getValue()).toList());
      String script =
          """
          java=$1 jar=$2 file=$3 id=$4
          set -- -Xmx512m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "$jar"
          "$java" "$@" kafka.tools.StorageTool format -c "$file" --cluster-id="$id" &&
            exec "$java" "$@" kafka.Kafka "$file"
          """;
      Path jar = TestPlatform.INSTALLATION.broker();
      Running broker =
          Command.of("/bin/sh", "-c", script, "kafka", JAVA, jar, file, clusterId).start();
      processes.add(broker);
      return broker;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void awaitWhileAlive(Running running, String what, Callable<Boolean> done) {
    await(what + "; see " + running.files())
        .ignoreException(UncheckedIOException.class)
        .failFast("it ended; see " + running.files(), () -> !running.process().isAlive())
        .until(done);
  }

  /** Replaces whole names, paths and numbers in one pass, the longest first. */
  static String relocate(String text, Map<String, String> places) {
    String any =
        places.keySet().stream()
            .sorted(Comparator.comparing(String::length).reversed())
            .map(Pattern::quote)
            .collect(joining("|"));
    return Pattern.compile("(?<![\\w.-])(" + any + ")(?![\\w.-])")
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(places.get(found.group())));
  }

  @Override
  public void close() {
    processes.forEach(Running::close);
  }
}
