/**
 * How the sums that shards return become estimates, and when to stop. Knows no model. Internal to
 * the platform.
 */
package dev.ruin.contract.tally;
