/** Roots of monotone functions and of Lundberg's equation, at any scale. */
package dev.ruin.numerics.root;
