package dev.loftsman.io.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.loftsman.io.InputException;
import dev.loftsman.io.internal.Decimals;
import dev.loftsman.io.internal.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table's numbers and the header above them.
 *
 * @param columnLabels the numbers in a header whose first cell is empty or text; otherwise none
 * @param blockSizes the numbers of rows between blank lines
 */
record Cells(
    List<String> header, double[] columnLabels, List<double[]> rows, List<Integer> blockSizes) {
  static final List<String> XYZ = List.of("x", "y", "z");
  private static final Pattern MISSING_OR_MISTYPED =
      Pattern.compile("(?i)[-+.,0-9].*|nan?|#?n/a|[-+]?inf(inity)?|null|");
  private static final Pattern GROUPED_BY_POINT =
      Pattern.compile("[-+]?[1-9][0-9]{0,2}\\.[0-9]{3}");

  static Cells read(TextFile file) {
    List<String> lines = file.dataLines();
    char separator = separator(lines);
    List<String> header = List.of();
    int headerLine = -1;
    List<double[]> rows = new ArrayList<>();
    List<Integer> blocks = new ArrayList<>(List.of(0));
    List<List<String>> records = coordinateColumns(split(lines, separator));
    checkDecimalMarks(file, records, separator);
    for (int line = 0; line < records.size(); line++) {
      List<String> cells = records.get(line);
      double[] values = numbers(cells, separator);
      boolean isRemark = lines.get(line).strip().startsWith("#");
      if (cells.isEmpty() || (isRemark && !rows.isEmpty())) {
        blocks.add(0);
      } else if (rows.isEmpty() && (isRemark || isHeader(cells, values))) {
        header = cells;
        headerLine = line;
      } else {
        check(
            file,
            line,
            cells,
            values,
            !rows.isEmpty() ? rows.get(0).length : header.equals(XYZ) ? 3 : values.length);
        rows.add(values);
        blocks.set(blocks.size() - 1, blocks.get(blocks.size() - 1) + 1);
      }
    }
    if (rows.isEmpty()) {
      throw new InputException(file.path(), "there are no rows of numbers");
    }
    double[] labels = numbers(header, separator);
    boolean isLabelled =
        labels.length == rows.get(0).length
            && labels.length > 2
            && Arrays.stream(labels).skip(1).allMatch(Double::isFinite);
    // A first row whose first cell is missing must not pass for labels.
    if (isLabelled
        && (!isMonotonic(Arrays.stream(labels).skip(1))
            || !isMonotonic(rows.stream().mapToDouble(row -> row[0])))) {
      check(file, headerLine, header, labels, labels.length);
    }
    blocks.removeIf(size -> size == 0);
    // R and pandas number the rows, in a column with no name.
    if (!isLabelled
        && header.size() == rows.get(0).length
        && header.size() > 1
        && header.get(0).isEmpty()) {
      rows.replaceAll(row -> Arrays.copyOfRange(row, 1, row.length));
      header = header.subList(1, header.size());
    }
    return new Cells(
        header.size() == rows.get(0).length ? header : List.of(),
        isLabelled ? Arrays.copyOfRange(labels, 1, labels.length) : new double[0],
        rows,
        blocks);
  }

  private static boolean isMonotonic(DoubleStream stream) {
    double[] values = stream.toArray();
    return IntStream.range(1, values.length)
        .allMatch(i -> (values[i] - values[i - 1]) * (values[1] - values[0]) > 0);
  }

  int width() {
    return rows.get(0).length;
  }

  /** The column headed by a coordinate's letter, perhaps with a unit; or -1. */
  private static int column(List<String> header, String letter) {
    return IntStream.range(0, header.size())
        .filter(i -> header.get(i).matches("(?i)" + letter + "([^a-z0-9].*)?"))
        .findFirst()
        .orElse(-1);
  }

  /** A header has words; a row of numbers with gaps or slips in it is data, and an error. */
  private static boolean isHeader(List<String> cells, double[] values) {
    long words =
        cells.stream().filter(cell -> !MISSING_OR_MISTYPED.matcher(cell).matches()).count();
    boolean onlyCornerIsEmpty =
        cells.get(0).isEmpty() && Arrays.stream(values).skip(1).allMatch(Double::isFinite);
    return onlyCornerIsEmpty
        || (words > 0 && Double.isNaN(values[0]))
        || 2 * words >= cells.size()
        || (cells.size() == 1 && Double.isNaN(values[0]));
  }

  /** Below a header that names coordinates, keeps only their columns, as x, y and z. */
  private static List<List<String>> coordinateColumns(List<List<String>> records) {
    for (int line = 0; line < Math.min(records.size(), 100); line++) {
      List<String> header = records.get(line);
      int[] columns = XYZ.stream().mapToInt(letter -> column(header, letter)).toArray();
      if (Arrays.stream(columns).filter(column -> column >= 0).count() < 2) {
        continue;
      }
      // In "x, y, height" the last is z, whatever its name; in "id, x, y" there is none.
      if (columns[2] < 0 && header.size() == Math.max(columns[0], columns[1]) + 2) {
        columns[2] = header.size() - 1;
      }
      List<List<String>> picked = new ArrayList<>(Collections.nCopies(line, List.of()));
      picked.add(XYZ);
      for (List<String> cells : records.subList(line + 1, records.size())) {
        // A decimal comma in a file of commas would shift the columns unseen.
        picked.add(
            cells.isEmpty() || cells.size() > header.size()
                ? cells
                : Arrays.stream(columns)
                    .mapToObj(
                        column -> column < 0 ? "0" : column < cells.size() ? cells.get(column) : "")
                    .toList());
      }
      return picked;
    }
    return records;
  }

  private static void checkDecimalMarks(TextFile file, List<List<String>> records, char separator) {
    if (separator == ','
        || records.stream()
            .flatMap(List::stream)
            .noneMatch(
                cell ->
                    cell.indexOf(',') >= 0
                        && Double.isFinite(Decimals.parse(cell.replace(',', '.'))))) {
      return;
    }
    for (int line = 0; line < records.size(); line++) {
      for (String cell : records.get(line)) {
        if (GROUPED_BY_POINT.matcher(cell).matches()) {
          throw file.errorAt(
              line,
              TextFile.quote(cell)
                  + " is ambiguous beside decimal commas; save the table without thousands"
                  + " separators");
        }
      }
    }
  }

  private static void check(
      TextFile file, int line, List<String> cells, double[] values, int width) {
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        throw file.errorAt(
            line,
            "cell "
                + (i + 1)
                + (cells.get(i).isEmpty() ? " is empty" : " holds " + TextFile.quote(cells.get(i)))
                + "; every cell below the header needs a number");
      }
    }
    if (values.length != width) {
      throw file.errorAt(
          line,
          "this row has "
              + values.length
              + " numbers, but "
              + width
              + " were expected from the rows above it");
    }
  }

  /** A comma inside a cell can only be a decimal comma, unless it may be grouping thousands. */
  private static double[] numbers(List<String> cells, char separator) {
    return cells.stream()
        .mapToDouble(
            cell ->
                separator == ','
                        && cell.indexOf(',') > 0
                        && cell.matches("[-+]?[1-9][0-9]{0,2},[0-9]{3}")
                    ? Double.NaN
                    : Decimals.parse(cell.replace(',', '.')))
        .toArray();
  }

  /** Judged by the last line of numbers, where no title can mislead. */
  private static char separator(List<String> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      String line = lines.get(i).strip();
      if (line.matches("(\"?[-+.,]*|[^#,;\\s]*[,;\\s]+[-+.]*)[0-9].*")
          && !line.matches(".*[a-zA-Z]{3}.*\\s[a-zA-Z]{3}.*")) {
        if (line.contains(";")) {
          return ';';
        }
        boolean commasSeparate =
            line.matches(".*(,\\s|\\s,|,\"|\",).*") || !line.matches(".*\\s.*");
        return commasSeparate
            ? ','
            : line.contains("\t") && !line.contains("\t\t") && !line.matches(".*[0-9] +[-+.0-9].*")
                ? '\t'
                : ' ';
      }
    }
    return ',';
  }

  /** Each line's cells, without empty ones at its end. */
  private static List<List<String>> split(List<String> lines, char separator) {
    List<List<String>> records = new ArrayList<>();
    for (String line : lines) {
      String text = line.stripLeading().startsWith("#") ? line.stripLeading().substring(1) : line;
      Stream<String> cells =
          separator == ' '
              ? Arrays.stream(text.strip().split("\\s+")).map(cell -> cell.replace("\"", ""))
              : text.contains("\"")
                  ? quoted(text, separator)
                  : Arrays.stream(text.split(String.valueOf(separator), -1));
      List<String> record = new ArrayList<>(cells.map(String::strip).toList());
      while (!record.isEmpty() && record.get(record.size() - 1).isEmpty()) {
        record.remove(record.size() - 1);
      }
      records.add(record);
    }
    return records;
  }

  private static Stream<String> quoted(String line, char separator) {
    try {
      return CsvReader.builder()
          .fieldSeparator(separator)
          .trimWhitespacesAroundQuotes(true)
          .ofSingleCsvRecord(line)
          .getFields()
          .stream();
    } catch (CsvParseException strayQuote) {
      return Stream.of(line);
    }
  }
}
