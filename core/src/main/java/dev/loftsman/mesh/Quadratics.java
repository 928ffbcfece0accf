package dev.loftsman.mesh;

/** Quadratic functions on a triangle. */
final class Quadratics {
  private Quadratics() {}

  /**
   * The largest absolute value, given those at the corners a, b, c and midway along ab, bc and ca.
   */
  static double largest(double a, double b, double c, double ab, double bc, double ca) {
    double bulgeAb = 4 * ab - 2 * (a + b);
    double bulgeBc = 4 * bc - 2 * (b + c);
    double bulgeCa = 4 * ca - 2 * (c + a);
    double most =
        Math.max(
            alongSide(a, b, bulgeAb), Math.max(alongSide(b, c, bulgeBc), alongSide(c, a, bulgeCa)));
    // With s the share of b and t that of c: a + p s + q t - bulgeAb s^2 + mixed s t - bulgeCa t^2.
    double p = b - a + bulgeAb;
    double q = c - a + bulgeCa;
    double mixed = bulgeBc - bulgeAb - bulgeCa;
    double determinant = 4 * bulgeAb * bulgeCa - mixed * mixed;
    if (determinant > 0) {
      double s = (2 * bulgeCa * p + mixed * q) / determinant;
      double t = (2 * bulgeAb * q + mixed * p) / determinant;
      if (s > 0 && t > 0 && s + t < 1) {
        most = Math.max(most, Math.abs(a + (p * s + q * t) / 2));
      }
    }
    return most;
  }

  /** Leaves the far end to the next side. */
  private static double alongSide(double from, double to, double bulge) {
    double rise = to - from;
    if (Math.abs(rise) >= Math.abs(bulge)) {
      return Math.abs(from);
    }
    return Math.max(Math.abs(from), Math.abs(from + (rise + bulge) * (rise + bulge) / (4 * bulge)));
  }
}
