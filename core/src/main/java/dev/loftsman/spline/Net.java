package dev.loftsman.spline;

import dev.loftsman.math.GeometryException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A flat array of points with any number of axes: the last axis runs fastest, then the coordinates.
 */
record Net(int[] sizes, int dimension, double[] values) {
  static Net checked(int[] sizes, int dimension, double[] values) {
    long expected = dimension;
    for (int size : sizes) {
      expected *= size;
    }
    if (dimension < 1 || values.length != expected) {
      throw new GeometryException(
          "a net of "
              + Arrays.toString(sizes)
              + " points with "
              + dimension
              + " coordinates needs "
              + expected
              + " numbers, but there are "
              + values.length);
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new GeometryException(
            "point "
                + (i / dimension + 1)
                + " has the coordinate "
                + values[i]
                + "; coordinates must be finite");
      }
    }
    return new Net(sizes, dimension, values);
  }

  /** The distance in the array between neighbours along an axis. */
  int stride(int axis) {
    int stride = dimension;
    for (int later = axis + 1; later < sizes.length; later++) {
      stride *= sizes[later];
    }
    return stride;
  }

  Net map(int axis, AxisMap map) {
    return resized(axis, map.rows(), map.apply(values, sizes[axis], stride(axis)));
  }

  Net resized(int axis, int size, double[] newValues) {
    int[] newSizes = Arrays.copyOf(sizes, sizes.length);
    newSizes[axis] = size;
    return new Net(newSizes, dimension, newValues);
  }

  /**
   * Rearranges along an axis: new position i takes the old one {@code source(i)}, or zeros for -1.
   */
  Net select(int axis, int size, IntUnaryOperator source) {
    AxisMap map = new AxisMap(size);
    for (int i = 0; i < size; i++) {
      int from = source.applyAsInt(i);
      map.set(i, Math.max(from, 0), from < 0 ? 0 : 1);
    }
    return map(axis, map);
  }

  /** Exchanges an axis with the next one. */
  Net swap(int axis) {
    int rows = sizes[axis];
    int columns = sizes[axis + 1];
    int inner = stride(axis + 1);
    double[] swapped = new double[values.length];
    for (int block = 0; block < values.length; block += rows * columns * inner) {
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          System.arraycopy(
              values,
              block + (i * columns + j) * inner,
              swapped,
              block + (j * rows + i) * inner,
              inner);
        }
      }
    }
    return resized(axis, columns, swapped).resized(axis + 1, rows, swapped);
  }
}
