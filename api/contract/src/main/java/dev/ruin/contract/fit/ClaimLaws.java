package dev.ruin.contract.fit;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/**
 * Laws of the amounts, as a request writes them.
 *
 * @param pooled of all claims together
 * @param lines of each of {@link ClaimHistory#lines}
 */
public record ClaimLaws(JsonNode pooled, List<JsonNode> lines) {
  public ClaimLaws {
    lines = List.copyOf(lines);
  }
}
