package dev.ruin.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ruin.system.harness.Checkout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.jar.JarFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibrariesIT {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "api/contract",
        "api/numerics",
        "api/spi",
        "api/testkit",
        "api/protocol",
        "api/worker",
        "model-nginar",
        "model-multiline",
        "model-binomial"
      })
  void comesWithSourcesAndJavadoc(String module) throws IOException {
    assumeTrue(System.getProperty("quick") == null, "-Dquick builds neither");
    String name = "ruin-" + module.replace("api/", "") + "-" + System.getProperty("ruin.version");
    Path target = Checkout.ROOT.resolve(module).resolve("target");
    try (JarFile sources = new JarFile(target.resolve(name + "-sources.jar").toFile());
        JarFile javadoc = new JarFile(target.resolve(name + "-javadoc.jar").toFile())) {
      assertThat(sources.stream()).anyMatch(file -> file.getName().matches("dev/ruin/.*\\.java"));
      assertThat(javadoc.stream()).anyMatch(file -> file.getName().matches("dev/ruin/.*\\.html"));
    }
  }
}
