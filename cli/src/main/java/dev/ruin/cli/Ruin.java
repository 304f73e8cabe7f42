package dev.ruin.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(name = "ruin", mixinStandardHelpOptions = true, subcommands = UpCommand.class)
public final class Ruin {
  private Ruin() {}

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Ruin())
            .setExecutionExceptionHandler(
                (e, command, parsed) -> {
                  System.err.println("ruin: " + e.getMessage());
                  return 1;
                })
            .execute(args));
  }
}
