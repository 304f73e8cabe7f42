/**
 * Functions of a surplus as polynomials on the cells of a graded mesh, and the Galerkin matrices of
 * paying a claim and of earning a premium. A few hundred coefficients span many orders of magnitude
 * in both the surplus and the value, each with relative accuracy.
 */
package dev.ruin.numerics.galerkin;
