/** Rows of cells, streamed from delimited text or a workbook. It knows nothing of claims. */
package dev.ruin.fit.table;
