package dev.ruin.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ruin.cli.client.Gateway;
import dev.ruin.cli.display.ModelReport;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "models", description = "List the models, or describe one.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ModelsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NAME", arity = "0..1", description = "The model to describe.")
  String name = "";

  @Mixin Connection connection;
  @Mixin Terminal terminal;

  @Override
  public Integer call() {
    Gateway gateway = connection.findOrStart(name, terminal);
    if (name.isEmpty()) {
      JsonNode listing = gateway.get("/v1/models");
      terminal.answer(listing, () -> ModelReport.list(listing.path("models")));
    } else {
      JsonNode model = gateway.get("/v1/models/" + Gateway.encode(name));
      terminal.answer(model, () -> ModelReport.of(model));
    }
    return ExitStatus.SUCCEEDED;
  }
}
