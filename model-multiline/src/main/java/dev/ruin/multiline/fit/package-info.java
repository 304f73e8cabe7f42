/** Estimates the model from a history of claim counts. */
package dev.ruin.multiline.fit;
