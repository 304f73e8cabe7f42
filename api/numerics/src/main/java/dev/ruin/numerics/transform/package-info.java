/** Fourier transforms, convolution, and the inversion of Laplace transforms. */
package dev.ruin.numerics.transform;
