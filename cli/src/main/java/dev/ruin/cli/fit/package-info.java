/** A fit, and the capital that follows from it, for reading. */
package dev.ruin.cli.fit;
