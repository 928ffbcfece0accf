/** Immutable NURBS curves and surfaces, and their evaluation. */
package dev.loftsman.geometry;
