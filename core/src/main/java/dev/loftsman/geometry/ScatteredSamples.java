package dev.loftsman.geometry;

import dev.loftsman.math.Vec3;

/** Points and first derivatives at a list of parameters: a buffer for {@link SurfaceEvaluator}. */
public final class ScatteredSamples {
  /** One for each coordinate of the point, du and dv, in the order that suited the evaluation. */
  final double[][] planes;

  /** Where each point stands in the planes. */
  final int[] slots;

  private ScatteredSamples(int size) {
    planes = new double[9][size];
    slots = new int[size];
  }

  /** Returns a buffer of zeros, which takes 76 bytes a point. */
  public static ScatteredSamples allocate(int size) {
    return new ScatteredSamples(size);
  }

  /** Returns the number of points. */
  public int size() {
    return slots.length;
  }

  /** Returns a point. */
  public Vec3 point(int k) {
    return vector(0, slots[k]);
  }

  /** Returns a derivative along u. */
  public Vec3 du(int k) {
    return vector(3, slots[k]);
  }

  /** Returns a derivative along v. */
  public Vec3 dv(int k) {
    return vector(6, slots[k]);
  }

  private Vec3 vector(int first, int slot) {
    return new Vec3(planes[first][slot], planes[first + 1][slot], planes[first + 2][slot]);
  }
}
