/** The model's parameters and its cumulant, on which every method builds. */
package dev.ruin.multiline.book;
