package dev.ruin.cli;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.ruin.cli.client.Gateway;
import dev.ruin.cli.request.RequestFile;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Submit a request, and show its progress and result. Ctrl-C cancels it.",
    footer = "%nExit status: 0 succeeded, 1 failed or cancelled, 2 bad input.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class RunCommand implements Callable<Integer> {
  private static final int CANCEL_SECONDS = 15;

  @Parameters(paramLabel = "FILE", description = "A request in JSON or YAML; - is standard input.")
  String file;

  @Option(names = "--all", description = JobView.ALL)
  boolean all;

  @Mixin Connection connection;
  @Mixin Terminal terminal;

  private final CompletableFuture<String> jobId = new CompletableFuture<>();
  private final CountDownLatch finished = new CountDownLatch(1);

  @Override
  public Integer call() {
    RequestFile request = RequestFile.read(file);
    Gateway gateway = connection.findOrStart(request.model(), terminal);
    Shutdown.atExit(() -> cancelIfUnfinished(gateway));
    try {
      String id = gateway.submit(request.json(), terminal::note).path("id").asText();
      jobId.complete(id);
      return new JobView(terminal, all).follow(gateway, id);
    } finally {
      finished.countDown();
    }
  }

  /** The main thread goes on meanwhile, and prints the best result so far. */
  private void cancelIfUnfinished(Gateway gateway) {
    if (finished.getCount() == 0) {
      return;
    }
    try {
      jobId.thenAcceptAsync(gateway::cancel).get(CANCEL_SECONDS, SECONDS);
      finished.await(CANCEL_SECONDS, SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      terminal.complain(
          "ruin: the job could not be cancelled, and may run on; "
              + jobId.thenApply(id -> "try ruin cancel " + id).getNow("see ruin jobs"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
