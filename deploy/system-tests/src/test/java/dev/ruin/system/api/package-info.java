/** The three ways in, on the shared platform, with clients that are not ours. */
package dev.ruin.system.api;
