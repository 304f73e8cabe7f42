/**
 * The risk model of Shi and Wang (2015), in which a period's claim count depends on the last one.
 *
 * <ul>
 *   <li>Model (1.1): {@link dev.ruin.nginar.count.GeometricCounts} and {@link
 *       dev.ruin.nginar.surplus.Surplus}
 *   <li>Lemmas 2.1 and 2.2, the moments: {@link dev.ruin.nginar.count.CountMoments}
 *   <li>Theorem 3.1, the generating function of N_T: {@link dev.ruin.nginar.count.TotalCount}
 *   <li>Theorems 3.2 and 3.3, its limit a(s): {@link
 *       dev.ruin.nginar.count.GeometricCounts#descendantsExcess}
 *   <li>Theorem 3.4, c(r) and R: {@link dev.ruin.nginar.surplus.Cumulant}
 * </ul>
 */
package dev.ruin.nginar;
