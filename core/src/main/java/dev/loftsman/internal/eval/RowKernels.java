package dev.loftsman.internal.eval;

/**
 * Arithmetic on whole rows. Every loop uses one index for all its arrays, which is the form that
 * the JIT of Java 17 turns into vector instructions.
 */
final class RowKernels {
  private RowKernels() {}

  /** Sets {@code out} to the weighted sum of two or more rows, taking four a pass. */
  static void combine(double[] out, double[] weights, double[][] rows) {
    int count = weights.length;
    int k = count == 2 ? 2 : Math.min(count, 4);
    switch (k) {
      case 2 -> set2(out, weights[0], rows[0], weights[1], rows[1]);
      case 3 ->
          set4(out, weights[0], rows[0], weights[1], rows[1], weights[2], rows[2], 0, rows[2]);
      default ->
          set4(
              out,
              weights[0],
              rows[0],
              weights[1],
              rows[1],
              weights[2],
              rows[2],
              weights[3],
              rows[3]);
    }
    for (; k < count; k += 2) {
      int next = Math.min(k + 1, count - 1);
      add2(out, weights[k], rows[k], next > k ? weights[next] : 0, rows[next]);
    }
  }

  private static void set2(double[] out, double a, double[] p, double b, double[] q) {
    for (int j = 0; j < out.length; j++) {
      out[j] = a * p[j] + b * q[j];
    }
  }

  private static void set4(
      double[] out,
      double a,
      double[] p,
      double b,
      double[] q,
      double c,
      double[] r,
      double d,
      double[] s) {
    for (int j = 0; j < out.length; j++) {
      out[j] = a * p[j] + b * q[j] + c * r[j] + d * s[j];
    }
  }

  private static void add2(double[] out, double a, double[] p, double b, double[] q) {
    for (int j = 0; j < out.length; j++) {
      out[j] += a * p[j] + b * q[j];
    }
  }

  static void invert(double[] row) {
    for (int j = 0; j < row.length; j++) {
      row[j] = 1 / row[j];
    }
  }

  static void multiply(double[] row, double[] factors) {
    for (int j = 0; j < row.length; j++) {
      row[j] *= factors[j];
    }
  }

  /** Turns the derivative of a numerator into that of the quotient. */
  static void quotientRule(
      double[] slope, double[] point, double[] weightSlope, double[] inverseWeight) {
    for (int j = 0; j < slope.length; j++) {
      slope[j] = (slope[j] - point[j] * weightSlope[j]) * inverseWeight[j];
    }
  }
}
