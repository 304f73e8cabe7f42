/** The surplus process, its cumulant, and the exponential bounds that follow. */
package dev.ruin.nginar.surplus;
