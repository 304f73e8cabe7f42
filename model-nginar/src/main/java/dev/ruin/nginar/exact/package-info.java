/**
 * ψ without sampling. With x the last period's count, ψ_{n+1}(x, u) = Σ_y P(x, y)·E ψ_n(y, u + c −
 * Y_1 − … − Y_y), where ψ is 1 below zero. Start at {@link dev.ruin.nginar.exact.ExactRuin}.
 *
 * <p>ψ is smooth in x, so a few counts stand for all ({@code CountGrid}). For a law without atoms
 * it is smooth in u too, and polynomials on a graded mesh hold it ({@code GalerkinRuin}). Atoms
 * make it jump; the first periods, which make the large jumps, then run on a fine lattice ({@code
 * LatticeRuin}).
 */
package dev.ruin.nginar.exact;
