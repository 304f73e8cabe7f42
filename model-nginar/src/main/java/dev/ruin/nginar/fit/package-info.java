/** Estimates the model from a history of claim counts. */
package dev.ruin.nginar.fit;
