/** Finds the claims in a table: its header, its columns, and how it spells dates and amounts. */
package dev.ruin.fit.file;
