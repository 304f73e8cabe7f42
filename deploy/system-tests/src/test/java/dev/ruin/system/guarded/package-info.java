/** A platform with login, TLS, low limits, traces and a model that misbehaves on request. */
package dev.ruin.system.guarded;
