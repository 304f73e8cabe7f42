package dev.ruin.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.cli.client.Gateway;
import dev.ruin.cli.client.JobFollower;
import dev.ruin.cli.display.JobReport;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "cancel", description = "Stop a job. Harmless if it has already ended.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class CancelCommand implements Callable<Integer> {
  @Parameters(paramLabel = "JOB", description = "The job's id.")
  String id;

  @Mixin Connection connection;
  @Mixin Terminal terminal;

  @Override
  public Integer call() {
    Gateway gateway = connection.find();
    gateway.cancel(id);
    JsonNode job = new JobFollower(gateway, id, running -> {}, terminal::note).awaitEnd();
    terminal.answer(job, () -> List.of(JobReport.headline(job)));
    return ExitStatus.SUCCEEDED;
  }
}
