/** Ultimate ruin with phase-type claims, as a sum of exponentials in the roots of the cumulant. */
package dev.ruin.multiline.rational;
