package dev.ruin.system.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ruin.system.harness.Checkout;
import dev.ruin.system.harness.Command;
import dev.ruin.system.harness.TestPlatform;
import dev.ruin.system.harness.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs a page's {@code sh} blocks in order, against a running platform. A {@code text} block right
 * after one is its output, and each figure in it must be printed again to within 2%.
 */
class CommandsInDocsIT {
  private static final Pattern BLOCK =
      Pattern.compile("```sh\n(.*?)```\n(?:\\s*```text\n(.*?)```)?", Pattern.DOTALL);

  /** These install, build or start the platform, which the launcher's own tests do. */
  private static final Pattern SET_UP =
      Pattern.compile("(?m)^(git|cd|mvn|docker|kubectl|tar|\\./ruin up|\\.ci/|bench/)\\b.*$");

  private static final Pattern FIGURE = Pattern.compile("(?<![\\w.])\\d[\\d,]*(\\.\\d+)?(?![\\w])");

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md"})
  void everyCommandRunsAndPrintsWhatThePageShows(String page) throws IOException {
    Tools.require("curl");
    String url = TestPlatform.shared().api().url().toString();
    Path folder = Checkout.scratch("docs");
    Files.createSymbolicLink(folder.resolve("ruin"), Checkout.ROOT.resolve("ruin"));
    Files.createSymbolicLink(folder.resolve("examples"), Checkout.ROOT.resolve("examples"));
    List<MatchResult> blocks = BLOCK.matcher(Checkout.read(Path.of(page))).results().toList();
    assertThat(blocks).isNotEmpty();
    for (MatchResult block : blocks) {
      String commands =
          SET_UP
              .matcher(block.group(1))
              .replaceAll("")
              .replaceAll("(http://)?(localhost|127\\.0\\.0\\.1):8080", url);
      String output =
          Command.of("sh", "-ec", commands).in(folder).with(Map.of("RUIN_URL", url)).output();
      assertThat(output).as(commands).doesNotContainPattern("\"status\": ?[45]\\d\\d");
      List<Double> printed = figures(output);
      for (double shown : figures(block.group(2) == null ? "" : block.group(2))) {
        assertThat(printed)
            .as("%s in the output of %s%s", shown, commands, output)
            .anyMatch(figure -> Math.abs(figure - shown) <= 0.02 * shown);
      }
    }
  }

  /** Without those of a job's heading, whose id and seed change. */
  private static List<Double> figures(String text) {
    return FIGURE
        .matcher(text.replaceAll("(?m)^Job .*", ""))
        .results()
        .map(figure -> Double.parseDouble(figure.group().replace(",", "")))
        .toList();
  }
}
