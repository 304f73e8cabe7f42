package dev.ruin.fit.amount;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.fit.Figures;
import dev.ruin.contract.input.Json;

/** The claims themselves as a law. */
public final class EmpiricalLaw {
  public static final String TYPE = "empirical";

  private EmpiricalLaw() {}

  /** Every claim if there are at most so many; otherwise a discrete law of the same mean. */
  public static JsonNode json(Sample sample, int mostClaims, int mostAtoms) {
    int count = sample.count();
    ObjectNode json = Json.MAPPER.createObjectNode();
    ArrayNode values = json.put("type", count <= mostClaims ? TYPE : "discrete").putArray("values");
    if (count <= mostClaims) {
      for (int i = 0; i < sample.values().length; i++) {
        for (int copy = 0; copy < sample.weights()[i]; copy++) {
          values.add(sample.values()[i]);
        }
      }
      return json;
    }
    Sample atoms = sample.condensed(mostAtoms);
    ArrayNode probabilities = json.putArray("probabilities");
    for (int i = 0; i < atoms.values().length; i++) {
      values.add(Figures.kept(atoms.values()[i]));
      probabilities.add(Figures.kept((double) atoms.weights()[i] / count));
    }
    return json;
  }
}
