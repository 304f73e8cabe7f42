/** The {@code ruin} command and its subcommands, one class each. */
package dev.ruin.cli;
