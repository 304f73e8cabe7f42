/** The gateway's HTTP API as the commands use it, with retries and reconnection. */
package dev.ruin.cli.client;
