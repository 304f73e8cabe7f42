package dev.ruin.contract.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.ruin.contract.result.Problem.FieldError;
import dev.ruin.contract.result.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/**
 * Reads one JSON object, and collects every error with its path.
 *
 * <p>A bad or missing field gives a stand-in from the allowed range, so that reading goes on and
 * the user learns of all errors at once; {@link #read} then throws instead of returning. A field
 * that nobody asked about is an error too. A null counts as absent.
 */
public final class Fields {
  private static final int MOST_ERRORS = 20;

  /** What all objects of one document share. */
  private record Document(Limits limits, List<FieldError> errors, List<Fields> objects) {}

  private final JsonNode node;
  private final String path;
  private final Document document;
  private final Set<String> known = new LinkedHashSet<>();
  private boolean checksUnknown = true;
  private boolean silent;

  private Fields(JsonNode node, String path, Document document) {
    this.node = node.isObject() ? node : JsonNodeFactory.instance.objectNode();
    this.path = path;
    this.document = document;
    document.objects.add(this);
    if (!node.isObject()) {
      reject(node.isMissingNode() ? "is required" : "must be an object, not " + shown(node));
      silent = true;
    }
  }

  /**
   * Runs a reader over the object at a path.
   *
   * @throws Refusal with every error that was found
   */
  public static <T> T read(JsonNode node, String path, Limits limits, Function<Fields, T> reader) {
    Document document = new Document(limits, new ArrayList<>(), new ArrayList<>());
    T value;
    try {
      value = reader.apply(new Fields(node, path, document));
    } catch (RuntimeException e) {
      // Stand-ins need not suit each other, so after an error a reader may well fail.
      throw document.errors.isEmpty() ? e : Refusal.of(document.errors);
    }
    document.objects.forEach(Fields::rejectUnknown);
    if (!document.errors.isEmpty()) {
      throw Refusal.of(document.errors);
    }
    return value;
  }

  public boolean has(String name) {
    return !get(name).isMissingNode();
  }

  /** The field as it was sent, or a missing node. */
  public JsonNode get(String name) {
    known.add(name);
    return node.hasNonNull(name) ? node.get(name) : JsonNodeFactory.instance.missingNode();
  }

  public double number(String name, Range range) {
    return number(name, get(name), range);
  }

  public double number(String name, Range range, double fallback) {
    return has(name) ? number(name, range) : fallback;
  }

  /** Checks a value that sits inside this object at the given relative path. */
  public double number(String relativePath, JsonNode value, Range range) {
    if (value.isNumber() && range.contains(value.doubleValue())) {
      return value.doubleValue() + 0.0;
    }
    expected(relativePath, range.toString(), value);
    return range.standIn();
  }

  public OptionalDouble optionalNumber(String name, Range range) {
    return has(name) ? OptionalDouble.of(number(name, range)) : OptionalDouble.empty();
  }

  /** A list of one or more numbers. */
  public double[] numbers(String name, Range range) {
    return numbers(name, get(name), range);
  }

  /** Checks a list that sits inside this object at the given relative path, such as a row. */
  public double[] numbers(String relativePath, JsonNode list, Range range) {
    if (!isList(relativePath, list, "numbers", document.limits.values())) {
      return new double[] {range.standIn()};
    }
    double[] values = new double[list.size()];
    for (int i = 0; i < values.length; i++) {
      JsonNode value = list.get(i);
      boolean good = value.isNumber() && range.contains(value.doubleValue());
      values[i] = good ? value.doubleValue() + 0.0 : number(relativePath + "." + i, value, range);
    }
    return values;
  }

  public String text(String name) {
    if (get(name).isTextual()) {
      return get(name).textValue();
    }
    expected(name, "text", get(name));
    return "";
  }

  public String text(String name, String fallback) {
    return has(name) ? text(name) : fallback;
  }

  /** One of the allowed words; empty after an error. */
  public Optional<String> choice(String name, List<String> allowed) {
    JsonNode value = get(name);
    if (!value.isTextual()) {
      expected(name, "one of " + String.join(", ", allowed), value);
    } else if (allowed.contains(value.textValue())) {
      return Optional.of(value.textValue());
    } else {
      reject(name, Spelling.unknown(name, value.textValue(), allowed));
    }
    return Optional.empty();
  }

  public String choice(String name, List<String> allowed, String fallback) {
    return has(name) ? choice(name, allowed).orElse(fallback) : fallback;
  }

  /** The name of the one field among these that is present. */
  public String exactlyOneOf(String... names) {
    List<String> present = Arrays.stream(names).filter(this::has).toList();
    if (present.size() == 1) {
      return present.get(0);
    }
    String blamed = present.isEmpty() ? names[0] : present.get(present.size() - 1);
    reject(blamed, "give exactly one of " + String.join(" and ", names));
    return blamed;
  }

  public Fields object(String name) {
    return child(get(name), name);
  }

  /** A list of one or more objects. */
  public List<Fields> objects(String name) {
    JsonNode list = get(name);
    if (!isList(name, list, "objects", document.limits.lines())) {
      Fields standIn = child(JsonNodeFactory.instance.objectNode(), name);
      standIn.silent = true;
      return List.of(standIn);
    }
    List<Fields> objects = new ArrayList<>();
    list.forEach(item -> objects.add(child(item, name + "." + objects.size())));
    return objects;
  }

  /** An object that sits inside this one at the given relative path. */
  public Fields child(JsonNode value, String relativePath) {
    JsonNode shown = silent ? JsonNodeFactory.instance.objectNode() : value;
    Fields child = new Fields(shown, pathOf(relativePath), document);
    child.silent |= silent;
    return child;
  }

  /** The names that are present, for an object whose keys the user chooses. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    node.fieldNames().forEachRemaining(names::add);
    known.addAll(names);
    return names;
  }

  /** Records an error in a field. Only a field's first error is kept. */
  public void reject(String relativePath, String message) {
    record(pathOf(relativePath), message);
  }

  /** Records an error in this object as a whole. */
  public void reject(String message) {
    record(path, message);
  }

  /** Accepts the other fields unread, as when the object's type is unknown. */
  public void ignoreRest() {
    checksUnknown = false;
  }

  /** Whether the document has an error so far, so that some values may be stand-ins. */
  public boolean failed() {
    return !document.errors.isEmpty();
  }

  public Limits limits() {
    return document.limits;
  }

  private boolean isList(String name, JsonNode list, String items, int limit) {
    if (!list.isArray() || list.isEmpty()) {
      expected(name, "a list of one or more " + items, list);
    } else if (list.size() > limit) {
      reject(name, "has %s %s; the limit is %s".formatted(list.size(), items, limit));
    }
    return list.isArray() && !list.isEmpty() && list.size() <= limit;
  }

  private void expected(String name, String what, JsonNode found) {
    reject(
        name,
        found.isMissingNode()
            ? "is required: " + what
            : "must be " + what + ", not " + shown(found));
  }

  private void rejectUnknown() {
    if (checksUnknown) {
      node.fieldNames()
          .forEachRemaining(
              name -> {
                if (!known.contains(name) && document.errors.size() < MOST_ERRORS) {
                  reject(Spelling.shortened(name), Spelling.unknown("field", name, known));
                }
              });
    }
  }

  private void record(String fullPath, String message) {
    List<FieldError> errors = document.errors;
    if (!silent
        && errors.size() < MOST_ERRORS
        && errors.stream().noneMatch(error -> error.path().equals(fullPath))) {
      errors.add(new FieldError(fullPath, message));
    }
  }

  private String pathOf(String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  private static String shown(JsonNode value) {
    return Spelling.shortened(value.toString());
  }
}
