package dev.loftsman.continuity;

import dev.loftsman.geometry.Curve;

/**
 * A piece of a face's boundary, or of a knot line inside it.
 *
 * @param face the index in the list that was checked
 * @param place {@code u0}, {@code u1}, {@code v0} or {@code v1} for a side, such as {@code u=0.5}
 *     for a knot line, and such as {@code trim 3} on a trimmed face
 * @param curve the piece in space
 */
public record Stretch(int face, String place, Curve curve) {}
