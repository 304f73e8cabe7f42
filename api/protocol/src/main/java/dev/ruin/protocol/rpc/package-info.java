/** What the gRPC services and their clients share. The messages are in {@code src/main/proto}. */
package dev.ruin.protocol.rpc;
