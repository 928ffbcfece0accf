/** The straight lines on ruled surfaces, and flat patterns. */
package dev.loftsman.ruling;
