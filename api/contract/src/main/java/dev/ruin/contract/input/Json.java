package dev.ruin.contract.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/** JSON from users, and between the platform's own parts. */
public final class Json {
  /** For the platform's own records. It skips unknown fields, which a later release may add. */
  public static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private static final ConcurrentMap<Integer, JsonFactory> BY_NESTING = new ConcurrentHashMap<>();

  private Json() {}

  /**
   * Parses a user's document, in any encoding that {@link Text} reads.
   *
   * @throws Refusal with the line and column of a mistake
   */
  public static JsonNode parse(byte[] bytes, Limits limits) {
    return parse(Text.decode(bytes), limits);
  }

  public static JsonNode parse(String text, Limits limits) {
    try (JsonParser parser =
        BY_NESTING.computeIfAbsent(limits.nesting(), Json::strict).createParser(text)) {
      JsonNode document = MAPPER.readTree(parser);
      if (document == null) {
        throw broken("there is nothing but white space", parser.currentLocation());
      }
      if (parser.nextToken() != null) {
        throw broken("more follows the end of the request", parser.currentTokenLocation());
      }
      return document;
    } catch (StreamConstraintsException e) {
      throw Refusal.of(
          "",
          e.getOriginalMessage().contains("nesting")
              ? "the request is nested too deeply; the limit is " + limits.nesting() + " levels"
              : "a name or number is past the limit: " + plain(e));
    } catch (JsonProcessingException e) {
      throw broken(plain(e), e.getLocation());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] write(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads one of the platform's own records. */
  public static <T> T read(byte[] bytes, Class<T> type) {
    try {
      return MAPPER.readValue(bytes, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonFactory strict(int nesting) {
    return JsonFactory.builder()
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
        .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
        .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(nesting).build())
        .build();
  }

  /** Jackson's message without its advice to programmers. */
  private static String plain(JsonProcessingException e) {
    return e.getOriginalMessage()
        .replaceAll(" \\((start marker at|for \\w+ starting at|not recognized as one).*", "")
        .replaceAll("(: enable|, from) `.*", "");
  }

  private static Refusal broken(String reason, @Nullable JsonLocation at) {
    String place =
        at == null ? "" : " at line %s, column %s".formatted(at.getLineNr(), at.getColumnNr());
    return new Refusal(Problem.of(400, "Broken JSON", "Broken JSON" + place + ": " + reason));
  }
}
