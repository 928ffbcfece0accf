package dev.loftsman.spline;

/**
 * A sparse linear map along one axis of a net: each new coefficient is a weighted sum of
 * consecutive old ones. Every exact operation on splines is one of these.
 */
final class AxisMap {
  private final int[] first;
  private final double[][] weights;

  AxisMap(int rows) {
    first = new int[rows];
    weights = new double[rows][];
  }

  int rows() {
    return first.length;
  }

  void set(int row, int firstColumn, double... rowWeights) {
    first[row] = firstColumn;
    weights[row] = rowWeights;
  }

  /** Applies the map to values laid out as {@code [outer][size][inner]}. */
  double[] apply(double[] values, int size, int inner) {
    int outer = values.length / (size * inner);
    double[] result = new double[Math.multiplyExact(outer * inner, rows())];
    int to = 0;
    for (int block = 0; block < outer; block++) {
      for (int row = 0; row < first.length; row++, to += inner) {
        int from = (block * size + first[row]) * inner;
        for (double weight : weights[row]) {
          if (weight != 0) {
            for (int c = 0; c < inner; c++) {
              result[to + c] += weight * values[from + c];
            }
          }
          from += inner;
        }
      }
    }
    return result;
  }
}
