package dev.ruin.spi.engine;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.contract.input.Fields;
import dev.ruin.contract.request.Request;
import dev.ruin.contract.result.Refusal;
import dev.ruin.contract.result.Result;
import dev.ruin.contract.tally.Experiment;
import dev.ruin.contract.tally.Plan;
import dev.ruin.contract.tally.Tally;
import dev.ruin.numerics.Cancellation;
import dev.ruin.numerics.Cost;
import dev.ruin.numerics.Work;
import dev.ruin.spi.RiskModel;
import dev.ruin.spi.RiskProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** One scenario of a request, checked and priced. Several threads may use it at once. */
public final class Task {
  /** Bytes of exact work that may run at once, so that a worker stays within a 512 MB heap. */
  private static final Semaphore HEAP = new Semaphore((int) Question.MOST_BYTES, true);

  /** Work that needs less never waits for the heap. */
  private static final int LITTLE_HEAP = 8 << 20;

  private final Request request;
  private final int scenario;
  private final Question question;
  private final Answer answer;
  private @Nullable List<Sampling> samplings;

  Task(RiskModel model, Request request, int scenario) {
    this.request = request;
    this.scenario = scenario;
    try {
      JsonNode parameters = request.scenarios().parameters(scenario);
      RiskProcess process = Fields.read(parameters, "parameters", request.limits(), model::read);
      question = new Question(process, request, scenario);
      answer = Calculations.answer(question);
    } catch (Refusal refusal) {
      throw named(refusal, request, scenario);
    }
  }

  /** What {@link #plan} needs. Shards come on top. */
  public Cost cost() {
    return answer.known().cost().plus(answer.sampled().cost());
  }

  /** Does the exact work, and sets up the experiments for the rest. */
  public Plan plan() {
    try {
      try {
        Result known = withinHeap(answer.known());
        return new Plan(known, answer.fallback() == null ? experiments() : List.of());
      } catch (TooCostly tooCostly) {
        Answer fallback = answer.fallback();
        if (fallback == null) {
          throw tooCostly.refusal();
        }
        return new Plan(fallback.known().run(), experiments());
      }
    } catch (Refusal refusal) {
      throw named(refusal, request, scenario);
    }
  }

  /** The sums of one shard. They follow from the request and the two indices alone. */
  public Tally shard(int experiment, int index) {
    Sampling sampling = samplings().get(experiment);
    int paths = sampling.schedule(request).paths(index);
    return sampling.source().draw(question.random(experiment, index), paths);
  }

  /** Plans, then adds shards in order until each experiment is finished. */
  public Result run() {
    Plan plan = plan();
    List<Tally> tallies = new ArrayList<>();
    for (Experiment experiment : plan.experiments()) {
      Tally tally = Tally.EMPTY;
      while (!experiment.progress(tally).finished()) {
        Cancellation.check();
        tally = tally.plus(shard(tallies.size(), tally.shards()));
      }
      tallies.add(tally);
    }
    return plan.result(tallies);
  }

  private List<Experiment> experiments() {
    return samplings().stream().map(sampling -> sampling.experiment(request)).toList();
  }

  private synchronized List<Sampling> samplings() {
    if (samplings == null) {
      samplings = Objects.requireNonNullElse(answer.fallback(), answer).sampled().run();
    }
    return samplings;
  }

  private static Result withinHeap(Work<Result> work) {
    int bytes = (int) Math.min(work.cost().bytes(), Question.MOST_BYTES);
    if (bytes < LITTLE_HEAP) {
      return work.run();
    }
    try {
      HEAP.acquire(bytes);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The calculation was cancelled.");
    }
    try {
      return work.run();
    } finally {
      HEAP.release(bytes);
    }
  }

  private static Refusal named(Refusal refusal, Request request, int scenario) {
    Map<String, JsonNode> label = request.scenarios().label(scenario);
    return label.isEmpty()
        ? refusal
        : new Refusal(refusal.problem().prefixed("In the scenario " + label + ": "));
  }
}
