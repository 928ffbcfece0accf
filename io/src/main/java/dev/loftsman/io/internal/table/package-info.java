/** Finds the numbers in a table, and the shape that they describe. Not exported to users. */
package dev.loftsman.io.internal.table;
