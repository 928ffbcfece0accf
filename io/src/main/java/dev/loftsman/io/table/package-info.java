/** Tables of points and of heights, as CSV or plain text. */
package dev.loftsman.io.table;
