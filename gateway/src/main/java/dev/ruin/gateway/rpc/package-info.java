/** The gateway's gRPC service. It only translates; {@code jobs.proto} describes it. */
package dev.ruin.gateway.rpc;
