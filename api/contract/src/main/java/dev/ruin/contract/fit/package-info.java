/** What passes between the reader of a claims file and the model that fits its counts. */
package dev.ruin.contract.fit;
