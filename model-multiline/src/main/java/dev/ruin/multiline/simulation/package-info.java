/**
 * Simulation of the multiline model: one path kernel, the measures that it is run under, the ladder
 * estimators for heavy tails, and the choice among them. It works with the loss S(t), the capital
 * less the surplus, so that one path serves every capital: ruin is S(t) &gt; u.
 */
package dev.ruin.multiline.simulation;
