/** Takes in claims files, and joins their fitted amounts with a model's fitted counts. */
package dev.ruin.gateway.fit;
