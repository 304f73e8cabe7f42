/** What whole-system tests share: a platform of real processes, and plain clients for it. */
package dev.ruin.system.harness;
