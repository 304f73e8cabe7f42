/** What comes back: estimates, warnings and problems. */
package dev.ruin.contract.result;
