/** Numerical tools that know no model: what a computation costs, and how its error is stated. */
package dev.ruin.numerics;
