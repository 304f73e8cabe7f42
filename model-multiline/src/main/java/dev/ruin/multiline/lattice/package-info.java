/**
 * Ruin for any law, on lattices that are refined until they converge.
 *
 * <p>{@link dev.ruin.multiline.lattice.LadderRecursion} serves the classical model over an infinite
 * horizon. {@link dev.ruin.multiline.lattice.LatticeRuin} serves every book: it cuts the capitals
 * and horizons into patches, finds for each a {@code Contour} on which transforms keep their
 * relative accuracy, factorises the {@code Walk} of the loss there, and inverts in time.
 */
package dev.ruin.multiline.lattice;
