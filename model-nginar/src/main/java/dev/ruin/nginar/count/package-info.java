/** The claim counts: branching processes with immigration, their moments and their totals. */
package dev.ruin.nginar.count;
