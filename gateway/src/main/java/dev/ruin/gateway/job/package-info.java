/** What clients can do with jobs, whichever way they come in. */
package dev.ruin.gateway.job;
