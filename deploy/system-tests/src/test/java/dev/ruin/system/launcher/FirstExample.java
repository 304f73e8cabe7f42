package dev.ruin.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;

/** The request that the README runs first. */
final class FirstExample {
  static final String FILE = "examples/multiline-two-lines.json";

  private FirstExample() {}

  /** Plain text, with a row of capital, value, lower and upper. */
  static void assertAnswered(String output) {
    assertThat(output)
        .contains("succeeded", "ruinProbability", "95% interval")
        .containsPattern("\n +\\d+( +0\\.\\d+){3}\\s")
        .doesNotContain("\u001b", "\r");
  }
}
