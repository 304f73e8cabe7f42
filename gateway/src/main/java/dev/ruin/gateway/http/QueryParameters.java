package dev.ruin.gateway.http;

import dev.ruin.contract.input.Spelling;
import dev.ruin.contract.result.Refusal;
import dev.ruin.gateway.job.Jobs;
import dev.ruin.gateway.view.JobQuery;
import dev.ruin.protocol.job.State;
import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The parameters in a URL. An unknown one is refused, since a misspelt filter would list all. */
final class QueryParameters {
  private final MultiMap given;

  QueryParameters(RoutingContext context, String... known) {
    given = context.queryParams();
    for (String name : given.names()) {
      if (!List.of(known).contains(name)) {
        throw Refusal.of(
            Spelling.shortened(name), Spelling.unknown("parameter", name, List.of(known)));
      }
    }
  }

  Duration waitTime() {
    return Jobs.waitOf(number("wait", 0));
  }

  JobQuery jobs(String tenant) {
    double limit = number("limit", JobQuery.USUAL_LIMIT);
    return new JobQuery(
        tenant,
        text("state").map(QueryParameters::state),
        text("model"),
        labels(),
        limit == Math.rint(limit) ? (int) limit : 0,
        text("page").orElse(""));
  }

  private Map<String, String> labels() {
    Map<String, String> labels = new HashMap<>();
    for (String label : given.getAll("label")) {
      int split = label.indexOf(label.contains("=") ? '=' : ':');
      if (split < 0 || labels.put(label.substring(0, split), label.substring(split + 1)) != null) {
        throw Refusal.of("label", "must be NAME=VALUE, once for each name");
      }
    }
    return labels;
  }

  private static State state(String word) {
    List<String> words = Stream.of(State.values()).map(State::word).toList();
    if (!words.contains(word)) {
      throw Refusal.of("state", Spelling.unknown("state", word, words));
    }
    return State.valueOf(word.toUpperCase(Locale.ROOT));
  }

  /** NaN if it is no number, which every range refuses. */
  private double number(String name, double usual) {
    return text(name)
        .map(t -> t.matches("\\d+(\\.\\d*)?|\\.\\d+") ? Double.parseDouble(t) : Double.NaN)
        .orElse(usual);
  }

  private Optional<String> text(String name) {
    return Optional.ofNullable(given.get(name)).filter(text -> !text.isEmpty());
  }
}
