package dev.ruin.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Runs the programs that Ruin is measured against. Each prints: workload, seconds, value. */
final class Baselines {
  record Figure(double seconds, double value) {
    /** What plain sampling, at these seconds a path, needs for a 95% half-width of 0.1%. */
    double pathsNeeded() {
      return 1.96 * 1.96 * (1 - value) / (value * 1e-6);
    }

    double secondsNeeded() {
      return seconds * pathsNeeded();
    }
  }

  private final Path folder;
  private final Path compiled;
  private final Map<String, Map<String, Figure>> measured = new HashMap<>();

  Baselines(Path checkout) {
    String own = checkout.resolve("bench/baselines").toString();
    folder = Path.of(System.getenv().getOrDefault("RUIN_BASELINES", own));
    compiled = checkout.resolve("bench/target/plain");
  }

  Figure c(String workload) {
    if (!measured.containsKey(compiled.toString())) {
      output("cc", "-O3", "-march=native", file("plain.c"), "-lm", "-o", compiled.toString());
    }
    return figure(workload, compiled.toString());
  }

  Figure numpy(String workload) {
    return figure(workload, "python3", file("plain.py"));
  }

  Figure actuar(String workload) {
    return figure(workload, "Rscript", file("actuar.R"));
  }

  private String file(String name) {
    return folder.resolve(name).toString();
  }

  private Figure figure(String workload, String... command) {
    Map<String, Figure> figures =
        measured.computeIfAbsent(
            command[0],
            key ->
                output(command)
                    .lines()
                    .map(line -> line.trim().split(" +", -1))
                    .collect(
                        Collectors.toMap(
                            words -> words[0],
                            words ->
                                new Figure(
                                    Double.parseDouble(words[1]), Double.parseDouble(words[2])))));
    return Objects.requireNonNull(figures.get(workload), workload);
  }

  private static String output(String... command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(String.join(" ", command) + " failed");
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "The baselines need cc, python3 with NumPy, and R with actuar", e);
    }
  }
}
