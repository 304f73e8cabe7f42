package dev.ruin.protocol.service;

import org.jboss.logging.Logger;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** Log lines about one job. In JSON logs the id is also the field {@code mdc.job}. */
public final class JobLog {
  private static final Logger LOG = Logger.getLogger("dev.ruin.job");
  private static final String FIELD = "job";

  private JobLog() {}

  public static void info(String id, String what) {
    write(Logger.Level.INFO, id, what, null);
  }

  public static void warn(String id, String what, @Nullable Throwable cause) {
    write(Logger.Level.WARN, id, what, cause);
  }

  private static void write(Logger.Level level, String id, String what, @Nullable Throwable cause) {
    if (LOG.isEnabled(level)) {
      MDC.put(FIELD, id);
      LOG.log(level, "Job " + id + " " + what, cause);
      MDC.remove(FIELD);
    }
  }
}
