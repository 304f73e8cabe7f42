/** Laws moved onto equally spaced points, and the limit of results as the spacing shrinks. */
package dev.ruin.numerics.lattice;
