package dev.ruin.contract.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.input.Range;
import dev.ruin.contract.input.Spelling;
import dev.ruin.contract.result.At;
import dev.ruin.contract.result.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The parameter sets of a request: each entry of {@code scenarios} with every combination of {@code
 * sweep}. The last path of a sweep varies fastest.
 */
public final class Scenarios {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final int LONGEST_LABEL = 160;

  /** One way to change the parameters, and how results name it. */
  private record Choice(
      String origin, Map<String, JsonNode> changes, Map<String, JsonNode> label) {}

  private final JsonNode parameters;
  private final List<List<Choice>> axes;

  private Scenarios(JsonNode parameters, List<List<Choice>> axes) {
    this.parameters = parameters;
    this.axes = axes;
  }

  static Scenarios read(Fields request) {
    request.object("parameters").ignoreRest();
    List<List<Choice>> axes = new ArrayList<>();
    if (request.has("scenarios")) {
      axes.add(listed(request));
    }
    if (request.has("sweep")) {
      Fields sweep = request.object("sweep");
      for (String path : sweep.names()) {
        if (combinations(axes) <= request.limits().scenarios()) {
          axes.add(swept(sweep, path));
        }
      }
    }
    if (combinations(axes) > request.limits().scenarios()) {
      request.reject(
          "sweep",
          "gives at least %s scenarios; the limit is %s"
              .formatted(At.plain(combinations(axes)), request.limits().scenarios()));
    }
    Scenarios scenarios = new Scenarios(request.get("parameters"), axes);
    if (!request.failed() && !axes.isEmpty()) {
      // Finds a path that leads nowhere before the job is accepted.
      scenarios.checkPaths(request.has("scenarios") ? axes.get(0).size() : 1);
    }
    return scenarios;
  }

  public int count() {
    return (int) combinations(axes);
  }

  /** What tells this scenario from the others; empty when the request has just its parameters. */
  public Map<String, JsonNode> label(int index) {
    Map<String, JsonNode> label = new LinkedHashMap<>();
    choices(index).forEach(choice -> label.putAll(choice.label));
    return label;
  }

  /** The parameters of one scenario. They must not be changed. */
  public JsonNode parameters(int index) {
    JsonNode changed = parameters;
    for (Choice choice : choices(index)) {
      for (Map.Entry<String, JsonNode> change : choice.changes.entrySet()) {
        List<String> steps = List.of(change.getKey().split("\\.", -1));
        String field = choice.origin + "." + Spelling.shortened(change.getKey());
        changed = with(changed, steps, change.getValue(), field);
      }
    }
    return changed;
  }

  /** Tries each listed scenario with the first values of the sweep. */
  private void checkPaths(int listed) {
    for (int index = 0; index < count(); index += count() / listed) {
      parameters(index);
    }
  }

  private List<Choice> choices(int index) {
    Choice[] choices = new Choice[axes.size()];
    int rest = index;
    for (int axis = choices.length - 1; axis >= 0; axis--) {
      choices[axis] = axes.get(axis).get(rest % axes.get(axis).size());
      rest /= axes.get(axis).size();
    }
    return List.of(choices);
  }

  private static double combinations(List<List<Choice>> axes) {
    return axes.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
  }

  private static List<Choice> listed(Fields request) {
    JsonNode list = request.get("scenarios");
    int limit = request.limits().scenarios();
    List<Choice> choices = new ArrayList<>();
    if (!list.isArray() || list.isEmpty() || list.size() > limit) {
      request.reject("scenarios", "must be a list of one or more objects; the limit is " + limit);
      return choices;
    }
    for (JsonNode entry : list) {
      Fields fields = request.child(entry, "scenarios." + choices.size());
      Map<String, JsonNode> changes = new LinkedHashMap<>();
      fields.names().forEach(path -> changes.put(path, entry.get(path)));
      choices.add(
          new Choice(
              "scenarios." + choices.size(),
              changes,
              Map.of("index", NODES.numberNode(choices.size()))));
    }
    return choices;
  }

  private static List<Choice> swept(Fields sweep, String path) {
    JsonNode node = sweep.get(path);
    List<JsonNode> values = new ArrayList<>();
    if (node.isObject()) {
      Arrays.stream(Coordinates.steps(sweep.object(path), Range.ANY, sweep.limits().scenarios()))
          .mapToObj(v -> At.plain(v) instanceof Long n ? NODES.numberNode(n) : NODES.numberNode(v))
          .forEach(values::add);
    } else if (node.isArray() && !node.isEmpty()) {
      node.forEach(values::add);
    } else if (node.isNumber() || node.isTextual()) {
      values.add(node);
    } else {
      sweep.reject(path, "must be a number, a list of one or more values, or a range");
    }
    List<Choice> choices = new ArrayList<>();
    for (JsonNode value : values) {
      // A label is repeated on every estimate, so a long value is named by its place in the list.
      JsonNode label =
          value.toString().length() > LONGEST_LABEL ? NODES.textNode("#" + choices.size()) : value;
      choices.add(new Choice("sweep", Map.of(path, value), Map.of(path, label)));
    }
    return choices;
  }

  /** A copy with one value changed. It shares the rest, which may be a long list of claims. */
  private static JsonNode with(JsonNode node, List<String> steps, JsonNode value, String field) {
    if (steps.isEmpty()) {
      return value;
    }
    String step = steps.get(0);
    List<String> rest = steps.subList(1, steps.size());
    if (node instanceof ObjectNode object) {
      ObjectNode copy = NODES.objectNode().setAll(object);
      return copy.set(step, with(object.path(step), rest, value, field));
    }
    if (node instanceof ArrayNode list && list.has(place(step))) {
      ArrayNode copy = NODES.arrayNode().addAll(list);
      copy.set(place(step), with(list.get(place(step)), rest, value, field));
      return copy;
    }
    throw Refusal.of(
        field, "leads to nothing in the parameters; a path looks like lines.0.claim.mean");
  }

  private static int place(String step) {
    return step.matches("\\d{1,9}") ? Integer.parseInt(step) : -1;
  }
}
