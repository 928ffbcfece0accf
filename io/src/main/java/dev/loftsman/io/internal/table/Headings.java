package dev.loftsman.io.internal.table;

import dev.loftsman.io.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the words above and beside a table's numbers mean. */
final class Headings {
  /** What a row or a column of labels measures. */
  enum Axis {
    STATION,
    WATERLINE,
    X,
    Y,
    Z,
    UNKNOWN
  }

  private static final String UNIT =
      "(mm|cm|m|in|ft|(?:milli|centi)?met(?:er|re)s?|inch(?:es)?|foot|feet)";
  private static final String STATION = "stations?|stn|sta|st|frames?|fr";
  private static final String WATERLINE = "water ?lines?|wl|w\\.l\\.";
  private static final String FRACTION = "-?(?:[0-9]{1,3} )?(?:1/2|[13]/4)|-?[0-9]{0,3} ?[¼½¾]";
  private static final String BREADTH = "half[-_ ]?(?:breadths?|beams?|widths?)|offsets?";

  private static final Pattern BASELINE = Pattern.compile("(?i)b\\.?l\\.?|base ?line");
  private static final Pattern FRACTION_PARTS = Pattern.compile("-?(?:([0-9]+) )?([0-9])/([0-9])");
  private static final Pattern BARE_UNIT = Pattern.compile("(?i)[(\\[]?" + UNIT + "[)\\]]?");
  private static final Pattern UNIT_SUFFIX =
      Pattern.compile("(?i)(?:[(\\[_/]|\\bin |units? ?[:=]|\\s) ?" + UNIT + "[)\\]]?$");
  private static final Pattern UNIT_IN_TITLE =
      Pattern.compile("(?i)(?:[(\\[]|\\bin |\\bunits?\\b[ :=]{1,4})" + UNIT + "(?![\\p{L}0-9/²³])");
  private static final Pattern HULL =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:" + WATERLINE + "|half[-_ ]?breadths?|of offsets)(?!\\p{L})");
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)(?:("
              + STATION
              + "|"
              + WATERLINE
              + "|[xyz](?= ?=|_))[ =:#_]{0,3}(?:\\. )?)?([-+]?[0-9.,]{1,30}|"
              + FRACTION
              + ") ?"
              + UNIT
              + "? ?("
              + WATERLINE
              + ")?");
  private static final List<List<Pattern>> COORDINATES =
      List.of(
          names("x", "easting", STATION),
          names("y", "northing", BREADTH),
          names("z", "elevation|height", WATERLINE));

  private Headings() {}

  private static List<Pattern> names(String... choices) {
    return Arrays.stream(choices)
        .map(name -> Pattern.compile("(?is)(?:" + name + ")(?:[^\\p{L}0-9\\\\=].*)?"))
        .toList();
  }

  /** The columns of x, y and z, with -1 for one that is missing; nothing unless two are named. */
  static Optional<int[]> coordinates(List<String> header) {
    if (header.stream().anyMatch(CellText::isNumber)
        || header.stream().filter(cell -> !Double.isNaN(label(cell))).count() > 1) {
      return Optional.empty();
    }
    int[] columns = COORDINATES.stream().mapToInt(names -> column(header, names)).toArray();
    if (Arrays.stream(columns).filter(column -> column >= 0).count() < 2) {
      return Optional.empty();
    }
    // In "x, y, depth" the last is z, whatever its name; in "id, x, y" there is none.
    int next = Math.max(columns[0], columns[1]) + 1;
    if (columns[2] < 0
        && header.size() == next + 1
        && !header.get(next).matches("(?i)name|id|label|notes?|comments?")) {
      columns[2] = next;
    }
    return Optional.of(columns);
  }

  private static int column(List<String> header, List<Pattern> names) {
    return names.stream()
        .flatMapToInt(
            name ->
                IntStream.range(0, header.size())
                    .filter(i -> name.matcher(header.get(i)).matches()))
        .findFirst()
        .orElse(-1);
  }

  /** The number in a label such as "0.5", "WL 0.5", "x=2", "3 m", "9½" or "BL"; or NaN. */
  static double label(String cell) {
    double plain = CellText.value(cell);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    Matcher label = LABEL.matcher(cell);
    if (!label.matches()) {
      return BASELINE.matcher(cell).matches() ? 0 : Double.NaN;
    }
    String number = label.group(2);
    Matcher parts =
        FRACTION_PARTS.matcher(
            number
                .replace("¼", " 1/4")
                .replace("½", " 1/2")
                .replace("¾", " 3/4")
                .replaceAll("(?<![0-9]) ", ""));
    if (!parts.matches()) {
      return CellText.value(number);
    }
    double size =
        Double.parseDouble(Objects.requireNonNullElse(parts.group(1), "0"))
            + Double.parseDouble(parts.group(2)) / Double.parseDouble(parts.group(3));
    return number.startsWith("-") ? -size : size;
  }

  /**
   * Whether a heading names one of a hull's outlines, whose column holds no positions of stations.
   */
  static boolean namesOutline(String heading) {
    return heading.matches("(?is).*\\b(keel|sheer|deck|chine|rabbet|profile)\\b.*");
  }

  /** What a label or a heading says that it measures. */
  static Axis axis(String text) {
    Matcher label = LABEL.matcher(text);
    String word =
        label.matches()
            ? Objects.requireNonNullElse(
                label.group(1), Objects.requireNonNullElse(label.group(4), ""))
            : text.strip().replaceFirst("(?is)^(water ?lines?|w\\.l\\.|\\p{L}*).*", "$1");
    if (word.matches("(?i)" + STATION)) {
      return Axis.STATION;
    }
    if (word.matches("(?i)" + WATERLINE) || BASELINE.matcher(text).matches()) {
      return Axis.WATERLINE;
    }
    return word.matches("(?i)[xyz]") ? Axis.valueOf(word.toUpperCase(Locale.ROOT)) : Axis.UNKNOWN;
  }

  static boolean speaksOfHull(String text) {
    return HULL.matcher(text).find();
  }

  /** Whether a row holds units: at least one of length or a dash, and no number. */
  static boolean areUnits(List<String> cells) {
    return cells.stream().anyMatch(cell -> BARE_UNIT.matcher(cell).matches() || cell.matches("-+"))
        && cells.stream()
            .allMatch(
                cell ->
                    BARE_UNIT.matcher(cell).matches()
                        || CellText.isGap(cell)
                        || cell.matches("(?i)units?:?|[(\\[].*|deg|°|%|s"));
  }

  /** The unit that a cell is, or that a heading or a label ends in. */
  static Optional<Units> unit(String cell) {
    Matcher bare = BARE_UNIT.matcher(cell);
    Matcher label = LABEL.matcher(cell);
    Matcher suffix = UNIT_SUFFIX.matcher(cell);
    return Optional.ofNullable(
            bare.matches()
                ? bare.group(1)
                : label.matches() ? label.group(3) : suffix.find() ? suffix.group(1) : null)
        .map(Headings::named);
  }

  /** The units that a title names, as in "Heights in metres" or "Offsets (ft)". */
  static Stream<Units> unitsInTitle(String title) {
    return UNIT_IN_TITLE.matcher(title).results().map(found -> named(found.group(1)));
  }

  private static Units named(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    return switch (name.charAt(0)) {
      case 'c' -> Units.CM;
      case 'i' -> Units.IN;
      case 'f' -> Units.FT;
      default -> name.equals("mm") || name.startsWith("milli") ? Units.MM : Units.M;
    };
  }
}
