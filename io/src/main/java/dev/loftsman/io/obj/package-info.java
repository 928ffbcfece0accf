/** Wavefront OBJ. */
package dev.loftsman.io.obj;
