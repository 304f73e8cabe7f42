/** Random streams and exact samplers that neither allocate nor make a virtual call. */
package dev.ruin.numerics.random;
