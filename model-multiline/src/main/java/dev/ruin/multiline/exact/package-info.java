/** Chooses, for a book and a horizon, the exact method that suits it best. */
package dev.ruin.multiline.exact;
