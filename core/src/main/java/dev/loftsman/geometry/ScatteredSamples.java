package dev.loftsman.geometry;

import dev.loftsman.math.Vec3;

/** Points and first derivatives at a list of parameters: a buffer for {@link SurfaceEvaluator}. */
public final class ScatteredSamples {
  final double[] values;

  private ScatteredSamples(int size) {
    values = new double[Math.multiplyExact(9, size)];
  }

  /** Returns a buffer of zeros, which takes 72 bytes a point. */
  public static ScatteredSamples allocate(int size) {
    return new ScatteredSamples(size);
  }

  /** Returns the number of points. */
  public int size() {
    return values.length / 9;
  }

  /** Returns a point. */
  public Vec3 point(int k) {
    return Vec3.from(values, 9 * k);
  }

  /** Returns a derivative along u. */
  public Vec3 du(int k) {
    return Vec3.from(values, 9 * k + 3);
  }

  /** Returns a derivative along v. */
  public Vec3 dv(int k) {
    return Vec3.from(values, 9 * k + 6);
  }
}
