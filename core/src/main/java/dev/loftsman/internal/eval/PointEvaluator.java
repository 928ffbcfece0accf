package dev.loftsman.internal.eval;

import dev.loftsman.spline.Spline;
import java.util.Arrays;

/**
 * Evaluates a surface at one parameter pair after another, without allocating. Each thread needs
 * its own {@link #copy}. Parameters must lie in the domain; they are not checked.
 */
public final class PointEvaluator {
  final SpanPolynomials uBasis;
  final SpanPolynomials vBasis;

  /** Four values a point. */
  final double[] net;

  final int rowLength;
  final boolean rational;
  private final double[] uFunctions;
  private final double[] vFunctions;
  private final double[] sums = new double[24];

  private PointEvaluator(
      SpanPolynomials uBasis,
      SpanPolynomials vBasis,
      double[] net,
      int rowLength,
      boolean rational) {
    this.uBasis = uBasis;
    this.vBasis = vBasis;
    this.net = net;
    this.rowLength = rowLength;
    this.rational = rational;
    uFunctions = new double[3 * uBasis.width];
    vFunctions = new double[3 * vBasis.width];
  }

  public static PointEvaluator of(Spline surface) {
    double[] coefficients = surface.coefficients();
    int dimension = surface.dimension();
    int count = coefficients.length / dimension;
    double[] net = new double[4 * (count + 3)]; // The padded functions read past the last point.
    for (int i = 0; i < count; i++) {
      for (int c = 0; c < dimension; c++) {
        net[4 * i + c] = coefficients[dimension * i + c];
      }
    }
    return new PointEvaluator(
        new SpanPolynomials(surface.basis(0)),
        new SpanPolynomials(surface.basis(1)),
        net,
        4 * surface.basis(1).size(),
        dimension == 4);
  }

  public PointEvaluator copy() {
    return new PointEvaluator(uBasis, vBasis, net, rowLength, rational);
  }

  /** Stores the point alone, at an offset. */
  public void point(double u, double v, double[] out, int offset) {
    double[] fu = uFunctions;
    double[] fv = vFunctions;
    double[] p = net;
    int corner = uBasis.values(u, fu) * rowLength + 4 * vBasis.values(v, fv);
    double x = 0;
    double y = 0;
    double z = 0;
    double w = 0;
    int rows = uBasis.degree + 1;
    int j = 0;
    do {
      double n3 = fv[j + 3];
      double n0 = fv[j];
      double n1 = fv[j + 1];
      double n2 = fv[j + 2];
      for (int i = 0, k = corner + 4 * j; i != rows; i++, k += rowLength) {
        double n = fu[i];
        w += n * (n0 * p[k + 3] + n1 * p[k + 7] + (n2 * p[k + 11] + n3 * p[k + 15]));
        x += n * (n0 * p[k] + n1 * p[k + 4] + (n2 * p[k + 8] + n3 * p[k + 12]));
        y += n * (n0 * p[k + 1] + n1 * p[k + 5] + (n2 * p[k + 9] + n3 * p[k + 13]));
        z += n * (n0 * p[k + 2] + n1 * p[k + 6] + (n2 * p[k + 10] + n3 * p[k + 14]));
      }
      j += 4;
    } while (j < vBasis.width);
    double scale = rational ? 1 / w : 1;
    out[offset + 2] = z * scale;
    out[offset] = x * scale;
    out[offset + 1] = y * scale;
  }

  /** Stores the point, du and dv: nine values. */
  public void firstOrder(double u, double v, double[] out) {
    double[] fu = uFunctions;
    double[] fv = vFunctions;
    double[] p = net;
    int corner = uBasis.valuesAndSlopes(u, fu) * rowLength + 4 * vBasis.valuesAndSlopes(v, fv);
    double x = 0;
    double y = 0;
    double z = 0;
    double w = 0;
    double xu = 0;
    double yu = 0;
    double zu = 0;
    double wu = 0;
    double xv = 0;
    double yv = 0;
    double zv = 0;
    double wv = 0;
    int rows = 2 * uBasis.degree + 2;
    int j = 0;
    // Four columns a pass, written out: the JIT's own unrolling costs more than it saves on so few.
    do {
      double n0 = fv[2 * j];
      double d0 = fv[2 * j + 1];
      double n1 = fv[2 * j + 2];
      double d1 = fv[2 * j + 3];
      double n2 = fv[2 * j + 4];
      double d2 = fv[2 * j + 5];
      double n3 = fv[2 * j + 6];
      double d3 = fv[2 * j + 7];
      for (int i = 0, k = corner + 4 * j; i != rows; i += 2, k += rowLength) {
        double n = fu[i];
        double d = fu[i + 1];
        double row = n0 * p[k + 3] + n1 * p[k + 7] + (n2 * p[k + 11] + n3 * p[k + 15]);
        w += n * row;
        wu += d * row;
        wv += n * (d0 * p[k + 3] + d1 * p[k + 7] + (d2 * p[k + 11] + d3 * p[k + 15]));
        row = n0 * p[k] + n1 * p[k + 4] + (n2 * p[k + 8] + n3 * p[k + 12]);
        x += n * row;
        xu += d * row;
        xv += n * (d0 * p[k] + d1 * p[k + 4] + (d2 * p[k + 8] + d3 * p[k + 12]));
        row = n0 * p[k + 1] + n1 * p[k + 5] + (n2 * p[k + 9] + n3 * p[k + 13]);
        y += n * row;
        yu += d * row;
        yv += n * (d0 * p[k + 1] + d1 * p[k + 5] + (d2 * p[k + 9] + d3 * p[k + 13]));
        row = n0 * p[k + 2] + n1 * p[k + 6] + (n2 * p[k + 10] + n3 * p[k + 14]);
        z += n * row;
        zu += d * row;
        zv += n * (d0 * p[k + 2] + d1 * p[k + 6] + (d2 * p[k + 10] + d3 * p[k + 14]));
      }
      j += 4;
    } while (j < vBasis.width);
    double scale = rational ? 1 / w : 1;
    x *= scale;
    y *= scale;
    z *= scale;
    out[8] = (zv - wv * z) * scale;
    out[0] = x;
    out[1] = y;
    out[2] = z;
    out[3] = (xu - wu * x) * scale;
    out[4] = (yu - wu * y) * scale;
    out[5] = (zu - wu * z) * scale;
    out[6] = (xv - wv * x) * scale;
    out[7] = (yv - wv * y) * scale;
  }

  /** Stores the point, du, dv, duu, duv and dvv: eighteen values. */
  public void secondOrder(double u, double v, double[] out) {
    double[] fu = uFunctions;
    double[] fv = vFunctions;
    double[] h = sums;
    int corner = uBasis.secondOrder(u, fu) * rowLength + 4 * vBasis.secondOrder(v, fv);
    Arrays.fill(h, 0);
    double[] p = net;
    int rows = 3 * uBasis.degree + 3;
    int j = 0;
    do {
      double n0 = fv[3 * j];
      double d0 = fv[3 * j + 1];
      double b0 = fv[3 * j + 2];
      double n1 = fv[3 * j + 3];
      double d1 = fv[3 * j + 4];
      double b1 = fv[3 * j + 5];
      double n2 = fv[3 * j + 6];
      double d2 = fv[3 * j + 7];
      double b2 = fv[3 * j + 8];
      double n3 = fv[3 * j + 9];
      double d3 = fv[3 * j + 10];
      double b3 = fv[3 * j + 11];
      for (int c = 0; c != (rational ? 4 : 3); c++) {
        double s = 0;
        double su = 0;
        double sv = 0;
        double suu = 0;
        double suv = 0;
        double svv = 0;
        for (int i = 0, k = corner + 4 * j + c; i != rows; i += 3, k += rowLength) {
          double value = n0 * p[k] + n1 * p[k + 4] + (n2 * p[k + 8] + n3 * p[k + 12]);
          double slope = d0 * p[k] + d1 * p[k + 4] + (d2 * p[k + 8] + d3 * p[k + 12]);
          double bend = b0 * p[k] + b1 * p[k + 4] + (b2 * p[k + 8] + b3 * p[k + 12]);
          suu += fu[i + 2] * value;
          s += fu[i] * value;
          su += fu[i + 1] * value;
          sv += fu[i] * slope;
          suv += fu[i + 1] * slope;
          svv += fu[i] * bend;
        }
        h[20 + c] += svv;
        h[c] += s;
        h[4 + c] += su;
        h[8 + c] += sv;
        h[12 + c] += suu;
        h[16 + c] += suv;
      }
      j += 4;
    } while (j < vBasis.width);
    double scale = rational ? 1 / h[3] : 1;
    for (int c = 0; c < 3; c++) {
      double point = h[c] * scale;
      double du = (h[4 + c] - h[7] * point) * scale;
      double dv = (h[8 + c] - h[11] * point) * scale;
      out[c] = point;
      out[3 + c] = du;
      out[6 + c] = dv;
      out[9 + c] = (h[12 + c] - 2 * h[7] * du - h[15] * point) * scale;
      out[12 + c] = (h[16 + c] - h[7] * dv - h[11] * du - h[19] * point) * scale;
      out[15 + c] = (h[20 + c] - 2 * h[11] * dv - h[23] * point) * scale;
    }
  }
}
