package dev.ruin.protocol.kafka;

import dev.ruin.protocol.message.Lane;

/** The names of the topics. The consumer group of a work topic has the topic's name. */
public final class Topics {
  public static final String REQUESTS = "ruin.requests";
  public static final String JOBS = "ruin.jobs";
  public static final String EVENTS = "ruin.events";
  public static final String MODELS = "ruin.models";
  public static final String WORKERS = "ruin.workers";
  public static final String STOPS = "ruin.stops";
  public static final String PAYLOADS = "ruin.payloads";
  public static final String DEAD_LETTERS = "ruin.dead-letters";

  private Topics() {}

  public static String work(String model, Lane lane) {
    return "ruin.work." + model + "." + lane.word();
  }
}
