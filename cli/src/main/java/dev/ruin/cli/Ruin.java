package dev.ruin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ruin.cli.client.Unreachable;
import dev.ruin.cli.display.JobReport;
import dev.ruin.cli.display.Printable;
import dev.ruin.contract.result.Refusal;
import dev.ruin.local.LaunchFailure;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, and the one place where a failure becomes a message and an exit status. */
@Command(
    name = "ruin",
    description = "Ruin probabilities, and the capital or premium that prevents ruin.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Ruin.Version.class,
    subcommands = {
      UpCommand.class,
      RunCommand.class,
      FitCommand.class,
      WatchCommand.class,
      JobsCommand.class,
      CancelCommand.class,
      ModelsCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Ruin {
  private Ruin() {}

  public static void main(String[] args) {
    Shutdown.install();
    CommandLine command =
        commandLine()
            .setOut(new PrintWriter(System.out, true, UTF_8))
            .setErr(new PrintWriter(System.err, true, UTF_8));
    Shutdown.exit(command.execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Ruin())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Ruin::misused)
        .setExecutionExceptionHandler(Ruin::failed);
  }

  private static int misused(ParameterException e, String[] args) {
    CommandLine command = e.getCommandLine();
    if (args.length == 0) {
      command.usage(command.getErr());
      return ExitStatus.BAD_INPUT;
    }
    command.getErr().println("ruin: " + Printable.of(String.valueOf(e.getMessage())));
    if (!UnmatchedArgumentException.printSuggestions(e, command.getErr())) {
      command.getErr().println("See " + command.getCommandSpec().qualifiedName() + " --help.");
    }
    return ExitStatus.BAD_INPUT;
  }

  private static int failed(Exception e, CommandLine command, ParseResult parsed) throws Exception {
    if (e instanceof Refusal refusal) {
      complain(command, JobReport.problem(refusal.problem()));
      return ExitStatus.of(refusal.problem());
    }
    if (e instanceof LaunchFailure || e instanceof Unreachable) {
      complain(command, List.of(String.valueOf(e.getMessage())));
      return ExitStatus.FAILED;
    }
    throw e;
  }

  private static void complain(CommandLine command, List<String> lines) {
    if (!Shutdown.isUnderWay()) {
      command.getErr().print("ruin: ");
      lines.forEach(line -> command.getErr().println(Printable.of(line)));
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Ruin " + Ruin.class.getPackage().getImplementationVersion()};
    }
  }
}
