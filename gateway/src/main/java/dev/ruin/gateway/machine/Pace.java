package dev.ruin.gateway.machine;

/**
 * When a job next needs attention, in milliseconds of the gateway's clock.
 *
 * @param published the sequence of the last snapshot
 * @param resends since the last useful reply
 */
public record Pace(long published, long publishAt, long overdueAt, int resends) {
  /** Of a job that was read from the store: its snapshot and its work may never have left. */
  public static final Pace RESUMED = new Pace(0, 0, 0, -1);

  static Pace first(Conditions conditions) {
    return RESUMED.answered(conditions);
  }

  Pace answered(Conditions conditions) {
    return new Pace(published, publishAt, conditions.now() + conditions.overdueMillis(), 0);
  }

  /** The wait doubles, up to 16 times, since work can be late just because no worker is up. */
  Pace resent(Conditions conditions) {
    long wait = conditions.overdueMillis() << Math.min(resends + 1, 4);
    return new Pace(published, publishAt, conditions.now() + wait, resends + 1);
  }

  Pace published(long sequence, long next) {
    return new Pace(sequence, next, overdueAt, resends);
  }
}
