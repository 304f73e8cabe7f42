package dev.ruin.cli.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.input.Text;
import dev.ruin.contract.result.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * A request as it is sent. Only its syntax is checked here; the gateway judges the rest.
 *
 * @param model empty if the request names none
 */
public record RequestFile(String json, String model) {
  private static final int MAX_MEBIBYTES = 64;

  /** Reads a file, or standard input if its name is {@code -}. */
  public static RequestFile read(String name) {
    boolean piped = name.equals("-");
    try (InputStream in = piped ? System.in : Files.newInputStream(Path.of(name))) {
      byte[] bytes = in.readNBytes((MAX_MEBIBYTES << 20) + 1);
      if (bytes.length > MAX_MEBIBYTES << 20) {
        throw Refusal.of("", "too large for a request; the limit is " + MAX_MEBIBYTES + " MiB");
      }
      return parse(name, bytes);
    } catch (Refusal e) {
      throw new Refusal(e.problem().prefixed((piped ? "standard input" : name) + ": "));
    } catch (NoSuchFileException | InvalidPathException e) {
      throw Refusal.of(name, "there is no such file");
    } catch (AccessDeniedException e) {
      throw Refusal.of(name, "no permission to read it");
    } catch (IOException e) {
      throw Refusal.of(name, "cannot be read: " + e.getMessage());
    }
  }

  static RequestFile parse(String name, byte[] bytes) {
    String text = Text.decode(bytes);
    boolean yaml = isYaml(name.toLowerCase(Locale.ROOT), text);
    JsonNode request = yaml ? YamlReader.read(text) : Json.parse(text, Limits.DEFAULT);
    if (!request.isObject()) {
      throw Refusal.of("", "a request is an object with model, parameters and calculation");
    }
    return new RequestFile(yaml ? request.toString() : text, request.path("model").asText(""));
  }

  private static boolean isYaml(String name, String text) {
    if (name.endsWith(".yaml") || name.endsWith(".yml")) {
      return true;
    }
    return !name.endsWith(".json") && !text.isBlank() && !text.stripLeading().startsWith("{");
  }
}
