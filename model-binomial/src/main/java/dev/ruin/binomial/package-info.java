/**
 * The fully discrete binomial risk model of Qiao, Li and He (2003): U(n) = u + cn − claims, with
 * whole amounts and at most one claim a period.
 */
package dev.ruin.binomial;
