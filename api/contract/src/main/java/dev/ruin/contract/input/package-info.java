/** Reading what users send: text in any encoding, JSON, and fields with their allowed ranges. */
package dev.ruin.contract.input;
