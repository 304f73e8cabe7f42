/** Builds the release archive. */
package dev.ruin.archive;
