/** A job as clients see it, over HTTP and on the topic {@code ruin.jobs}. */
package dev.ruin.protocol.job;
