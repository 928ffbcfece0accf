package dev.loftsman.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** The formats that {@code build} writes, by extension. */
enum OutputFormat {
  STEP("step|stp", false),
  STL("stl", true),
  OBJ("obj", true),
  PNG("png", true),
  JSON("json", false);

  static final String LIST = ".step, .stl, .obj, .png or .json";

  final boolean isMeshed;
  private final String extensions;

  OutputFormat(String extensions, boolean isMeshed) {
    this.extensions = extensions;
    this.isMeshed = isMeshed;
  }

  static Optional<OutputFormat> of(Path file) {
    return Arrays.stream(values())
        .filter(format -> file.toString().matches("(?is).*\\.(" + format.extensions + ")"))
        .findFirst();
  }
}
