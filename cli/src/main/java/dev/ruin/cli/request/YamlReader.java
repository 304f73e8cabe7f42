package dev.ruin.cli.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.input.Limits;
import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import java.io.StringReader;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Turns YAML into JSON. Numbers are decimal, as in YAML 1.2: under the older rules, which the
 * libraries follow, {@code 010} would be 8, {@code 1:30} would be 90 and {@code no} would be false.
 */
final class YamlReader {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,100}");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  /** Aliases of aliases can make a small file stand for a huge one. */
  private static final long MAX_EXPANDED_SIZE = 16_000_000;

  private long size;

  private YamlReader() {}

  static JsonNode read(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    options.setMaxAliasesForCollections(10_000);
    try {
      Node root = new Yaml(options).compose(new StringReader(text));
      if (root == null) {
        throw broken("there is nothing but comments and white space", null);
      }
      return new YamlReader().convert(root, 1);
    } catch (MarkedYAMLException e) {
      String context = e.getContext() == null ? "" : e.getContext() + ", ";
      throw broken(context + e.getProblem(), e.getProblemMark());
    } catch (YAMLException e) {
      throw broken(String.valueOf(e.getMessage()), null);
    }
  }

  private JsonNode convert(Node node, int depth) {
    if (depth > Limits.DEFAULT.nesting() + 1) {
      throw broken("nested past the limit of " + Limits.DEFAULT.nesting(), node.getStartMark());
    }
    size += node instanceof ScalarNode scalar ? 1 + scalar.getValue().length() : 8;
    if (size > MAX_EXPANDED_SIZE) {
      throw broken("it expands past the limit of a request's size", node.getStartMark());
    }
    if (node instanceof MappingNode mapping) {
      return object(mapping, depth);
    }
    if (node instanceof SequenceNode sequence) {
      ArrayNode array = JSON.arrayNode();
      sequence.getValue().forEach(element -> array.add(convert(element, depth + 1)));
      return array;
    }
    return scalar((ScalarNode) node);
  }

  private ObjectNode object(MappingNode mapping, int depth) {
    ObjectNode own = JSON.objectNode();
    for (NodeTuple entry : mapping.getValue()) {
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        throw broken("a field's name must be text", entry.getKeyNode().getStartMark());
      }
      if (own.replace(key.getValue(), convert(entry.getValueNode(), depth + 1)) != null) {
        throw broken("the field " + key.getValue() + " is given twice", key.getStartMark());
      }
    }
    // "<<: *name" takes the fields of another mapping, except those that are given here.
    if (own.get("<<") instanceof ObjectNode inherited) {
      own.remove("<<");
      return inherited.setAll(own);
    }
    return own;
  }

  private static JsonNode scalar(ScalarNode node) {
    String text = node.getValue();
    if (!node.isPlain()) {
      return JSON.textNode(text);
    }
    if (WHOLE.matcher(text).matches()) {
      return JSON.numberNode(new BigInteger(text));
    }
    if (DECIMAL.matcher(text).matches() && Double.isFinite(Double.parseDouble(text))) {
      return JSON.numberNode(Double.parseDouble(text));
    }
    if (text.matches("true|false")) {
      return JSON.booleanNode(text.equals("true"));
    }
    return node.getTag().equals(Tag.NULL) ? JSON.nullNode() : JSON.textNode(text);
  }

  private static Refusal broken(String reason, @Nullable Mark at) {
    String place =
        at == null ? "" : " at line %s, column %s".formatted(at.getLine() + 1, at.getColumn() + 1);
    return new Refusal(Problem.of(400, "Broken YAML", "Broken YAML" + place + ": " + reason));
  }
}
