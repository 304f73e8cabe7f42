package dev.ruin.cli.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ruin.contract.result.Refusal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestFileTest {
  private static String yaml(String text) {
    return RequestFile.parse("request.yaml", text.getBytes(UTF_8)).json();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "windows-1252"})
  void readsBothFormatsInAnyEncodingWithoutAnExtension(String encoding) {
    String json = "{\"model\":\"m\",\"labels\":{\"book\":\"Zürich €\"}}";
    String yaml = "model: m\r\nlabels:\r\n  book: Zürich €\r\n";
    for (String text : new String[] {json, yaml}) {
      assertThat(RequestFile.parse("-", text.getBytes(Charset.forName(encoding))))
          .isEqualTo(new RequestFile(json, "m"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          010      | 10
          1e-6     | 1.0E-6
          .5       | 0.5
          +2       | 2
          1:30     | "1:30"
          1,5      | "1,5"
          no       | "no"
          .nan     | ".nan"
          1e999    | "1e999"
          "7"      | "7"
          ~        | null
          infinite | "infinite"
          9007199254740993 | 9007199254740993
          """)
  void yamlScalarsMeanWhatTheyLookLike(String written, String read) {
    assertThat(yaml("x: " + written)).isEqualTo("{\"x\":" + read + "}");
  }

  @Test
  void aliasesAndMergesAreExpanded() {
    assertThat(yaml("a: &law {type: gamma, shape: 2}\nb: *law\nc: {<<: *law, shape: 3}"))
        .isEqualTo(
            """
            {"a":{"type":"gamma","shape":2},"b":{"type":"gamma","shape":2},\
            "c":{"type":"gamma","shape":3}}\
            """);
  }

  @Test
  void mistakesInYamlAreLocated() {
    assertThatThrownBy(() -> yaml("a: 1\nb: 2\na: 3")).hasMessageContainingAll("line 3", "twice");
    assertThatThrownBy(() -> yaml("a:\n\tb: 2")).hasMessageContaining("line 2, column 1");
    assertThatThrownBy(() -> yaml("a: 1\n---\nb: 2")).hasMessageContaining("single document");
    assertThatThrownBy(() -> yaml("# nothing")).hasMessageContaining("nothing but");
    assertThatThrownBy(() -> yaml("just words")).hasMessageContaining("a request is an object");
  }

  @Test
  void yamlThatNeverEndsIsRefused() {
    StringBuilder doubling = new StringBuilder("a0: &a0 [some long piece of text, 1]\n");
    for (int i = 1; i < 30; i++) {
      doubling.append("a%1$d: &a%1$d [*a%2$d, *a%2$d]\n".formatted(i, i - 1));
    }
    assertThatThrownBy(() -> yaml(doubling.toString())).hasMessageContaining("limit");
    assertThatThrownBy(() -> yaml("a: &a [*a]")).hasMessageContaining("limit");
  }

  @Test
  void aFileThatCannotBeReadIsNamed(@TempDir Path folder) {
    for (Path path : new Path[] {folder, folder.resolve("absent.json")}) {
      assertThatThrownBy(() -> RequestFile.read(path.toString()))
          .isInstanceOf(Refusal.class)
          .hasMessageStartingWith(path.toString());
    }
  }
}
