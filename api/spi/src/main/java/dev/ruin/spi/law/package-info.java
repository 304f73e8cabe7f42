/** Laws and reinsurance as a request writes them, for any model to read. */
package dev.ruin.spi.law;
