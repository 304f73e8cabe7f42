package dev.ruin.local;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The kinds of service, in the order in which they start, with the JVM that suits each. */
enum Role {
  // The broker mostly copies bytes; the optimising compiler would cost more than it saves.
  BROKER("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+ExitOnOutOfMemoryError"),
  // The optimising compiler waits ten times as long as usual. Kernels get there within
  // milliseconds, and it no longer spends seconds on code that runs only at the start.
  MODEL(
      "-Xmx512m",
      "-XX:Tier4InvocationThreshold=50000",
      "-XX:Tier4MinInvocationThreshold=6000",
      "-XX:Tier4CompileThreshold=150000"),
  GATEWAY("-Xmx1g", "-XX:+ExitOnOutOfMemoryError");

  private final String options;

  Role(String... options) {
    this.options = String.join(" ", options);
  }

  /** Those in {@code RUIN_<ROLE>_JAVA_OPTIONS} come last, and so win. */
  List<String> javaOptions(Map<String, String> environment) {
    String variable = "RUIN_" + name() + "_JAVA_OPTIONS";
    String added = environment.getOrDefault(variable, System.getenv().getOrDefault(variable, ""));
    List<String> all = new ArrayList<>(List.of("-Xms64m", "-XX:-UsePerfData"));
    if (!added.matches(".*-XX:\\+Use\\w+GC.*")) {
      all.add("-XX:+UseSerialGC");
    }
    if (Runtime.version().feature() >= 24) {
      // Netty, RocksDB and the compression libraries need both.
      all.add("--enable-native-access=ALL-UNNAMED");
      all.add("--sun-misc-unsafe-memory-access=allow");
    }
    all.addAll(List.of((options + " " + added).trim().split("\\s+")));
    return all;
  }
}
