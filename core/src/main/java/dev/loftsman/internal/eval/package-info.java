/** The tuned evaluation loops. They work on a surface's homogeneous spline. Not exported. */
package dev.loftsman.internal.eval;
