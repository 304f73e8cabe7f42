/** Jobs, results and progress as lines of text. */
package dev.ruin.cli.display;
