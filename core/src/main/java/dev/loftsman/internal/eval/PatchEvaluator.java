package dev.loftsman.internal.eval;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Evaluates many points of one patch at once. The patch is expanded in the monomials s^a t^b; each
 * of those is a row over the points, and every result is a weighted sum of such rows.
 */
final class PatchEvaluator {
  /** Long enough to repay a vector loop's start, and short enough for the rows to stay in cache. */
  static final int ROW = 256;

  private final SpanPolynomials uBasis;
  private final SpanPolynomials vBasis;
  private final double[] net;
  private final int rowLength;
  private final int dimension;
  private final int width;
  private final double[][] monomials;

  /** The monomials that remain in each of the value, du and dv, and their weights by coordinate. */
  private final double[][][] terms = new double[3][][];

  private final double[][][] weights;
  private final double[] alongV;
  private final double[][] results = new double[9][ROW];
  private final double[][] weightRows = new double[3][ROW];
  private int uSpan;
  private int vSpan;

  PatchEvaluator(PointEvaluator source) {
    uBasis = source.uBasis;
    vBasis = source.vBasis;
    net = source.net;
    rowLength = source.rowLength;
    dimension = source.rational ? 4 : 3;
    width = vBasis.degree + 1;
    int count = (uBasis.degree + 1) * width;
    monomials = new double[count][ROW];
    Arrays.fill(monomials[0], 1);
    terms[0] = monomials;
    terms[1] = Arrays.copyOf(monomials, count - width);
    terms[2] =
        IntStream.range(0, count)
            .filter(k -> k % width < width - 1)
            .mapToObj(k -> monomials[k])
            .toArray(double[][]::new);
    weights =
        Arrays.stream(terms)
            .map(rows -> new double[dimension][rows.length])
            .toArray(double[][][]::new);
    alongV = new double[width];
  }

  void select(int newUSpan, int newVSpan) {
    uSpan = newUSpan;
    vSpan = newVSpan;
    int corner = uBasis.firstActive(uSpan) * rowLength + 4 * vBasis.firstActive(vSpan);
    for (int c = 0; c < dimension; c++) {
      for (int a = 0; a <= uBasis.degree; a++) {
        for (int j = 0; j < width; j++) {
          alongV[j] = uBasis.coefficient(uSpan, a, net, corner + 4 * j + c, rowLength);
        }
        for (int b = 0; b < width; b++) {
          double term = vBasis.coefficient(vSpan, b, alongV, 0, 1);
          weights[0][c][a * width + b] = term;
          if (a > 0) {
            weights[1][c][(a - 1) * width + b] = a * uBasis.scale(uSpan) * term;
          }
          if (b > 0) {
            weights[2][c][a * (width - 1) + b - 1] = b * vBasis.scale(vSpan) * term;
          }
        }
      }
    }
  }

  /** Replaces up to {@link #ROW} parameters, u in plane 0 and v in plane 1, by the nine results. */
  void evaluate(double[][] planes, int from, int count) {
    System.arraycopy(planes[0], from, monomials[width], 0, count);
    System.arraycopy(planes[1], from, monomials[1], 0, count);
    Arrays.fill(monomials[width], count, ROW, uBasis.middle(uSpan));
    Arrays.fill(monomials[1], count, ROW, vBasis.middle(vSpan));
    RowKernels.center(monomials[width], uBasis.middle(uSpan), uBasis.scale(uSpan));
    RowKernels.center(monomials[1], vBasis.middle(vSpan), vBasis.scale(vSpan));
    for (int k = 2; k < monomials.length; k++) {
      if (k != width) {
        RowKernels.product(
            monomials[k],
            monomials[k < width ? k - 1 : k - width],
            monomials[k < width ? 1 : width]);
      }
    }
    for (int kind = 0; kind < 3; kind++) {
      for (int c = 0; c < dimension; c++) {
        RowKernels.combine(
            c == 3 ? weightRows[kind] : results[3 * kind + c], weights[kind][c], terms[kind]);
      }
    }
    if (dimension == 4) {
      RowKernels.divide(results, weightRows);
    }
    for (int plane = 0; plane < 9; plane++) {
      System.arraycopy(results[plane], 0, planes[plane], from, count);
    }
  }
}
