package dev.ruin.protocol.message;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.ruin.contract.input.Json;
import dev.ruin.contract.result.Refusal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of every internal record: {@code {"format": 1, "body": …}}. A release may add
 * fields within a format; any other change needs a new one.
 */
public final class Wire {
  public static final int FORMAT = 1;

  /** The largest record, before compression. */
  public static final int MOST_BYTES = 32 << 20;

  /** Thrown for a record that this release cannot read. */
  public static final class Undecodable extends RuntimeException {
    Undecodable(String reason, @Nullable Throwable cause) {
      super(reason, cause);
    }
  }

  @JsonPropertyOrder({"format", "body"})
  private record Envelope(int format, JsonSerializable body) {}

  private Wire() {}

  public static byte[] write(Object body) {
    return Json.write(new Envelope(FORMAT, new POJONode(body)));
  }

  /** The bytes of a result, if they fit one record. */
  public static byte[] sized(byte[] bytes) {
    if (bytes.length > MOST_BYTES) {
      throw Refusal.of(
          "calculation", "gives too large a result; the limit is " + MOST_BYTES + " bytes");
    }
    return bytes;
  }

  public static <T> T read(byte @Nullable [] bytes, Class<T> type) {
    if (bytes == null) {
      throw new Undecodable("the record is empty", null);
    }
    try (JsonParser parser = Json.MAPPER.createParser(bytes)) {
      if (parser.nextToken() != JsonToken.START_OBJECT
          || !"format".equals(parser.nextFieldName())) {
        throw new Undecodable("the record does not start with its format", null);
      }
      int format = parser.nextIntValue(0);
      if (format != FORMAT) {
        throw new Undecodable(
            "its format is " + format + ", and this release reads " + FORMAT, null);
      }
      if (!"body".equals(parser.nextFieldName()) || parser.nextToken() != JsonToken.START_OBJECT) {
        throw new Undecodable("the record has no body", null);
      }
      return Json.MAPPER.readValue(parser, type);
    } catch (IOException e) {
      throw new Undecodable("the record is no " + type.getSimpleName() + " in JSON", e);
    }
  }
}
