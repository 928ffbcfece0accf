package dev.loftsman.continuity;

import dev.loftsman.math.Vec3;

/** The largest value of a measure along a seam, and the point where it occurs. */
public record Worst(double value, Vec3 point) {}
