/** The laws of claims and premiums. {@link dev.ruin.numerics.law.Laws} makes them. */
package dev.ruin.numerics.law;
