package dev.ruin.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.cli.display.Printable;
import dev.ruin.contract.input.Json;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command's output. Every line passes through {@link Printable}. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class Terminal {
  private static final String CLEAR_LINE = "\r\u001b[K";

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(names = "--json", description = "Print the answer as JSON, and nothing else.")
  boolean json;

  private final int columns = Integer.getInteger("ruin.columns", 0);
  private boolean statusShown;

  /** Whether a person is watching; false when the output is piped. */
  boolean isInteractive() {
    return columns > 0;
  }

  int columns() {
    return columns;
  }

  /** Prints the command's answer to standard output, as JSON or for reading. */
  void answer(JsonNode document, Supplier<List<String>> readable) {
    clearStatus();
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.println(asJson(document));
    } else {
      readable.get().forEach(line -> out.print(Printable.of(line) + "\n"));
    }
    out.flush();
  }

  /** Says on standard error what is going on, unless JSON alone is wanted by a program. */
  void note(String line) {
    if (isInteractive() || !json) {
      complain(line);
    }
  }

  synchronized void complain(String line) {
    clearStatus();
    command.commandLine().getErr().println(Printable.of(line));
  }

  /** Shows a line in place of the last one shown so. */
  synchronized void status(String line) {
    statusShown = true;
    write(CLEAR_LINE + Printable.within(line, columns - 1));
  }

  synchronized void clearStatus() {
    if (statusShown) {
      statusShown = false;
      write(CLEAR_LINE);
    }
  }

  private void write(String text) {
    command.commandLine().getErr().append(text).flush();
  }

  private static String asJson(JsonNode document) {
    try {
      return Json.MAPPER
          .writerWithDefaultPrettyPrinter()
          .with(JsonWriteFeature.ESCAPE_NON_ASCII)
          .writeValueAsString(document);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
