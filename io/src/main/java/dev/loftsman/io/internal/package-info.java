/** Reading text and writing files safely, for all formats. Not exported. */
package dev.loftsman.io.internal;
