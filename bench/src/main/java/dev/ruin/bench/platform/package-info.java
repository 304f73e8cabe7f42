/** Measures a running platform: round trips, jobs a second, streams, shards and heap. */
package dev.ruin.bench.platform;
