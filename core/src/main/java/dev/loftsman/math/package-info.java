/** Points, boxes, transforms and the errors that every other package shares. */
package dev.loftsman.math;
