/** What a model tells the world about itself. */
package dev.ruin.contract.model;
