/** Tests for a model. Start at {@link dev.ruin.testkit.ModelConformance}. */
package dev.ruin.testkit;
