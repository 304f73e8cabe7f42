package dev.ruin.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "watch",
    description = "Show a job's progress and result. Ctrl-C leaves the job running.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class WatchCommand implements Callable<Integer> {
  @Parameters(paramLabel = "JOB", description = "The job's id.")
  String id;

  @Option(names = "--all", description = JobView.ALL)
  boolean all;

  @Mixin Connection connection;
  @Mixin Terminal terminal;

  @Override
  public Integer call() {
    Shutdown.atExit(terminal::clearStatus);
    return new JobView(terminal, all).follow(connection.find(), id);
  }
}
