package dev.loftsman.io.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Decimals {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:[0-9]++\\.?[0-9]*+|\\.[0-9]++)(?:[eEdD][+-]?[0-9]++)?");

  private Decimals() {}

  /** The value of a plain or Fortran decimal; NaN for anything else, and for one too large. */
  public static double parse(String text) {
    if (!NUMBER.matcher(text).matches()) {
      return Double.NaN;
    }
    double value = Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The shortest text that reads back as the same bits. */
  public static String exact(double value) {
    return NumberOutput.toString(value, true);
  }
}
