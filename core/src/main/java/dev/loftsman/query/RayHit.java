package dev.loftsman.query;

import dev.loftsman.math.Vec3;

/**
 * A point at which a ray meets a shape.
 *
 * @param distance how far it is from the ray's origin
 * @param point the point
 * @param contact how the ray meets the shape; a stretch that lies in it has an overlap at each end
 * @param at where it lies on the shape
 */
public record RayHit(double distance, Vec3 point, Contact contact, Location at) {}
