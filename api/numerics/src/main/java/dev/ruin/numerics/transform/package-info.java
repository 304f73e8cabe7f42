/** Fourier transforms, convolution, and Wiener–Hopf factors. */
package dev.ruin.numerics.transform;
