package dev.loftsman.geometry;

import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Transform;
import dev.loftsman.math.Vec3;

/** Short forms of the common transforms, for a shape of type {@code S}. */
public interface Transformable<S extends Shape> extends Shape {
  @Override
  S transform(Transform transform);

  /** Returns the shape moved. */
  default S translate(double x, double y, double z) {
    return transform(Transform.translation(Vec3.of(x, y, z)));
  }

  /**
   * Returns the shape scaled about the origin.
   *
   * @throws GeometryException if the factor is 0
   */
  default S scale(double factor) {
    return transform(Transform.scaling(factor));
  }

  /**
   * Returns the shape turned about an axis through the origin.
   *
   * @throws GeometryException if the axis is zero
   */
  default S rotate(Vec3 axis, double degrees) {
    return transform(Transform.rotation(axis, degrees, Vec3.ZERO));
  }
}
