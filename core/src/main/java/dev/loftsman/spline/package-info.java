/** B-spline bases, and polynomial splines of any number of parameters and coordinates. */
package dev.loftsman.spline;
