/** Jobs through crashes and restarts of real processes. */
package dev.ruin.system.fault;
