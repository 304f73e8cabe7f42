/** Each replica's own copy of {@code ruin.jobs}, on disk, from which all reads are served. */
package dev.ruin.gateway.view;
