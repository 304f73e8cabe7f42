package dev.ruin.system.fault;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.system.harness.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GuaranteesIT {
  private static final Pattern TEST = Pattern.compile("`(\\w+(?:IT|Test))\\.(\\w+)`");

  @Test
  void everyTestThatThePageNamesExists() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : List.of("gateway", "deploy/system-tests")) {
      try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve(module + "/src/test/java"))) {
        files.forEach(sources::add);
      }
    }
    List<MatchResult> named =
        TEST.matcher(Checkout.read(Path.of("docs/guarantees.md"))).results().toList();
    assertThat(named).isNotEmpty();
    for (MatchResult test : named) {
      String source =
          sources.stream()
              .filter(f -> f.endsWith(test.group(1) + ".java"))
              .map(Checkout::read)
              .collect(joining());
      assertThat(source.contains("void " + test.group(2) + "(")).as(test.group()).isTrue();
    }
  }
}
