package dev.ruin.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** An outside program, such as curl or {@code ./ruin}, run in a new folder with its output kept. */
public final class Command {
  private final ProcessBuilder builder;
  private final Path files = Checkout.scratch("command");
  private String input = "";

  private Command(Object... words) {
    builder = new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
    builder.directory(files.toFile());
  }

  public static Command of(Object... words) {
    return new Command(words);
  }

  /** The checkout's {@code ./ruin}. */
  public static Command ruin(Object... arguments) {
    return new Command(
        Stream.concat(Stream.of(Checkout.ROOT.resolve("ruin")), Stream.of(arguments)).toArray());
  }

  public Command in(Path folder) {
    builder.directory(folder.toFile());
    return this;
  }

  public Command with(Map<String, String> environment) {
    builder.environment().putAll(environment);
    return this;
  }

  public Command input(String text) {
    input = text;
    return this;
  }

  /** Runs it to its end, whatever the exit status. */
  public Outcome run() {
    try (Running running = start()) {
      return running.await();
    }
  }

  /** Runs it, requires status 0, and gives its standard output. */
  public String output() {
    Outcome outcome = run();
    assertThat(outcome.status()).as("%s gave %s", builder.command(), outcome).isZero();
    return outcome.out();
  }

  public Running start() {
    try {
      return new Running(
          builder
              .redirectInput(Files.writeString(files.resolve("stdin"), input).toFile())
              .redirectOutput(files.resolve("stdout").toFile())
              .redirectError(files.resolve("stderr").toFile())
              .start(),
          files);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** How a program ended. */
  public record Outcome(int status, String out, String err) {}

  /** A program under way. Closing it kills it. */
  public record Running(Process process, Path files) implements AutoCloseable {
    public String out() {
      return Checkout.read(files.resolve("stdout"));
    }

    public String err() {
      return Checkout.read(files.resolve("stderr"));
    }

    /** Sends a signal by its name, such as INT. */
    public Running signal(String name) {
      Command.of("/bin/sh", "-c", "kill -" + name + " " + process.pid()).output();
      return this;
    }

    public Outcome await() {
      try {
        assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("ended; see %s", files).isTrue();
        return new Outcome(process.exitValue(), out(), err());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(e);
      }
    }

    @Override
    public void close() {
      process.destroyForcibly();
    }
  }
}
