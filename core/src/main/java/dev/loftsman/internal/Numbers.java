package dev.loftsman.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers in messages, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Six significant digits. */
  public static String brief(double value) {
    return rounded(value, 6);
  }

  /** Enough digits to tell close parameters apart. */
  public static String full(double value) {
    return rounded(value, 15);
  }

  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    if (size == 0 || (size >= 1e-4 && size < 1e12)) {
      return decimal.toPlainString();
    }
    int exponent = decimal.precision() - decimal.scale() - 1;
    return decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
