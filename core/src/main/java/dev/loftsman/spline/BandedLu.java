package dev.loftsman.spline;

import dev.loftsman.math.GeometryException;
import java.util.stream.IntStream;

/**
 * A banded matrix, factored once without exchanging rows, and then applied to many right-hand
 * sides.
 */
final class BandedLu {
  private final int size;
  private final int band;
  private final double[][] rows;
  private final int[] firstColumn;
  private final int[] lastColumn;

  /** Entries may lie up to {@code band} columns either side of the diagonal. */
  BandedLu(int size, int band) {
    this.size = size;
    this.band = band;
    rows = new double[size][2 * band + 1];
    firstColumn = IntStream.range(0, size).toArray();
    lastColumn = firstColumn.clone();
  }

  void add(int row, int column, double value) {
    if (value == 0) {
      return;
    }
    if (Math.abs(column - row) > band) {
      throw singular();
    }
    rows[row][column - row + band] += value;
    firstColumn[row] = Math.min(firstColumn[row], column);
    lastColumn[row] = Math.max(lastColumn[row], column);
  }

  /** Collocation matrices are totally positive, so elimination in order is stable. */
  void factor() {
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      for (int k = firstColumn[i]; k < i; k++) {
        double factor = row[k - i + band] / rows[k][band];
        row[k - i + band] = factor;
        for (int j = k + 1; j <= lastColumn[k]; j++) {
          row[j - i + band] -= factor * rows[k][j - k + band];
        }
        lastColumn[i] = Math.max(lastColumn[i], lastColumn[k]);
      }
      if (!Double.isFinite(1 / row[band])) {
        throw singular();
      }
    }
  }

  private static GeometryException singular() {
    return new GeometryException(
        "these parameters and knots determine no spline; space the points more evenly or lower the"
            + " degree");
  }

  /** Solves in place for values laid out as {@code [outer][size][inner]}. */
  void solve(double[] values, int inner) {
    int block = size * inner;
    // Short rows are swept across several blocks at once, so that each step has independent work.
    int group = inner >= 16 ? block : 16 * block;
    for (int start = 0; start < values.length; start += group) {
      int end = (int) Math.min(values.length, (long) start + group);
      for (int i = 0; i < size; i++) {
        eliminate(values, start, end, inner, i, firstColumn[i], i - 1, 1);
      }
      for (int i = size - 1; i >= 0; i--) {
        eliminate(values, start, end, inner, i, i + 1, lastColumn[i], 1 / rows[i][band]);
      }
    }
  }

  private void eliminate(
      double[] values, int start, int end, int inner, int i, int from, int to, double scale) {
    for (int k = from; k <= Math.max(from, to); k++) {
      double factor = k <= to ? rows[i][k - i + band] : 0;
      double finish = k >= to ? scale : 1;
      int shift = k <= to ? (k - i) * inner : 0;
      if (inner >= 16) {
        for (int at = start + i * inner, stop = at + inner; at < stop; at++) {
          values[at] = (values[at] - factor * values[at + shift]) * finish;
        }
      } else {
        for (int c = 0; c < inner; c++) {
          for (int at = start + i * inner + c; at < end; at += size * inner) {
            values[at] = (values[at] - factor * values[at + shift]) * finish;
          }
        }
      }
    }
  }
}
