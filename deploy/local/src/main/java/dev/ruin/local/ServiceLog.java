package dev.ruin.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A service's output, kept in a file of bounded size and one predecessor. */
final class ServiceLog {
  private static final long MAX_BYTES = 20L << 20;

  private final Path file;
  private volatile String lastComplaint = "";

  ServiceLog(Path file) {
    this.file = file;
  }

  Path file() {
    return file;
  }

  /** The last line that was no part of a stack trace: why a service that failed to start did. */
  String lastComplaint() {
    return lastComplaint;
  }

  /** Returns when the process has closed its output. */
  void copyFrom(Process process) {
    try (BufferedReader output = process.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        append(line);
      }
    } catch (IOException closed) {
      // The process has ended.
    }
  }

  private void append(String line) {
    if (!line.isBlank() && !Character.isWhitespace(line.charAt(0))) {
      lastComplaint = line;
    }
    try {
      Files.writeString(file, line + "\n", CREATE, APPEND);
      if (Files.size(file) > MAX_BYTES) {
        Files.move(file, file.resolveSibling(file.getFileName() + ".1"), REPLACE_EXISTING);
      }
    } catch (IOException unwritable) {
      // Keep reading: a full disk must not block the service on its own output.
    }
  }
}
