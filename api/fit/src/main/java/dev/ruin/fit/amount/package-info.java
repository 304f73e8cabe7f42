/** Laws of claim amounts: maximum likelihood, how well they fit, and the empirical law. */
package dev.ruin.fit.amount;
