/** Shaded pictures, drawn in plain Java with no display, GPU or fonts. */
package dev.loftsman.io.picture;
