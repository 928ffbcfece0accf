package dev.loftsman.topology;

import dev.loftsman.geometry.Curve;

/**
 * A curve between two of a shell's vertices, along one face or between two.
 *
 * @param curve the shape, which runs from the start to the end
 * @param start the index of a vertex
 * @param end the index of a vertex; the same one if the edge is closed
 * @param isFree whether the edge bounds only one face, so that the shell is open there
 */
public record Edge(Curve curve, int start, int end, boolean isFree) {}
