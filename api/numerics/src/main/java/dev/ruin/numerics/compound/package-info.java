/** Totals of a random number of claims: their moments, draws and upper quantiles. */
package dev.ruin.numerics.compound;
