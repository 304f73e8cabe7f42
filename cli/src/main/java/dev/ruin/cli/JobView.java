package dev.ruin.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.cli.client.Gateway;
import dev.ruin.cli.client.JobFollower;
import dev.ruin.cli.display.JobReport;
import dev.ruin.cli.display.ProgressLine;
import dev.ruin.cli.display.ResultTables.Detail;
import java.util.concurrent.TimeUnit;

/** Shows a job's progress, and then how it ended. */
final class JobView {
  static final String ALL = "List every estimate with its interval, however many there are.";

  private static final long PLAIN_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Terminal terminal;
  private final Detail detail;
  private long lastPlainLine = System.nanoTime();

  JobView(Terminal terminal, boolean all) {
    this.terminal = terminal;
    this.detail = all ? Detail.ALL : terminal.isInteractive() ? Detail.SCREENFUL : Detail.COMPACT;
  }

  /** Returns the exit status once the job has ended. */
  int follow(Gateway gateway, String id) {
    JsonNode job;
    try {
      job = new JobFollower(gateway, id, this::showProgress, terminal::note).awaitEnd();
    } finally {
      terminal.clearStatus();
    }
    terminal.answer(job, () -> JobReport.of(job, detail));
    JobReport.error(job).map(JobReport::problem).ifPresent(lines -> lines.forEach(terminal::note));
    return ExitStatus.ofJob(job);
  }

  private void showProgress(JsonNode job) {
    if (terminal.isInteractive()) {
      terminal.status(ProgressLine.withBar(job, terminal.columns()));
    } else if (System.nanoTime() - lastPlainLine > PLAIN_INTERVAL_NANOS) {
      lastPlainLine = System.nanoTime();
      terminal.note(ProgressLine.plain(job));
    }
  }
}
