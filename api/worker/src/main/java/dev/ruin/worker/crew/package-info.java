/** Shares a worker's threads fairly among tenants and jobs, and takes them back from hung work. */
package dev.ruin.worker.crew;
