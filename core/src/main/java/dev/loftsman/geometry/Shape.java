package dev.loftsman.geometry;

import dev.loftsman.math.Box;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Transform;

/**
 * Anything that has a place in space: a curve, a surface, a volume, a face or a shell. Immutable.
 *
 * <p>Only this library implements it, and may add methods to it.
 */
public interface Shape {
  /** Returns the smallest box around the shape itself, to 1e-9 of its size. */
  Box bounds();

  /**
   * Returns the shape under an affine map, with the same parameters.
   *
   * @throws GeometryException if a coordinate is then not within 1e50
   */
  Shape transform(Transform transform);
}
