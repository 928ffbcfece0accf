package dev.loftsman.io.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Gives numbers to the stations that a hull's table calls AP and FP. */
final class Perpendiculars {
  private static final Pattern NAME = Pattern.compile("(?i)[af]\\.?p\\.?(?:p\\.?)?");
  private static final int MOST_LINES = 5000;

  private Perpendiculars() {}

  /** Numbers those down the first column, or along a row, and notes each. */
  static void number(Records records, List<String> notes) {
    if (records.size() > MOST_LINES) {
      return;
    }
    int[] lines =
        IntStream.range(0, records.size())
            .filter(line -> !records.isRemark(line) && records.cells(line).size() > 1)
            .toArray();
    List<String> column =
        Arrays.stream(lines).mapToObj(line -> records.cells(line).get(0)).toList();
    number(column, notes).forEach((k, label) -> records.replace(lines[k], 0, label));
    for (int line : lines) {
      List<String> row = new ArrayList<>(records.cells(line));
      // The first cell labels the row, and takes no number from the offsets beside it.
      row.set(0, "");
      number(row, notes).forEach((k, label) -> records.replace(line, k, label));
    }
  }

  private static Map<Integer, String> number(List<String> labels, List<String> notes) {
    Map<Integer, String> found = new TreeMap<>();
    for (int k = 0; k < labels.size(); k++) {
      double station = NAME.matcher(labels.get(k)).matches() ? place(labels, k) : Double.NaN;
      if (Double.isFinite(station)) {
        String number =
            BigDecimal.valueOf(station)
                .round(MathContext.DECIMAL64)
                .stripTrailingZeros()
                .toPlainString();
        found.put(k, "Station " + number);
        notes.add(labels.get(k) + " is taken as station " + number);
      }
    }
    return found;
  }

  /**
   * Midway between its neighbours; at an end, where the count starts, or else the next whole
   * number.
   */
  private static double place(List<String> labels, int k) {
    IntToDoubleFunction at =
        i -> i < 0 || i >= labels.size() ? Double.NaN : Headings.label(labels.get(i));
    double between = (at.applyAsDouble(k - 1) + at.applyAsDouble(k + 1)) / 2;
    if (!Double.isNaN(between)) {
      return between;
    }
    int inward = Double.isNaN(at.applyAsDouble(k - 1)) ? 1 : -1;
    double next = at.applyAsDouble(k + inward);
    double further = at.applyAsDouble(k + 2 * inward);
    if (next > 0 && further > next) {
      return 0;
    }
    // Only numbered stations tell where the last one is; positions do not.
    double last = 2 * next - further;
    return Math.abs(last - next) <= 1 && last == Math.rint(last) ? last : Double.NaN;
  }
}
