/** From the claims of a file to a report with requests. It knows no model. */
package dev.ruin.fit;
