/** The {@code ruin} command as users run it, from a checkout and from the archive. */
package dev.ruin.system.launcher;
