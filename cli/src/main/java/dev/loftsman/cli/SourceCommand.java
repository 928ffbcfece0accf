package dev.loftsman.cli;

import dev.loftsman.io.Units;
import dev.loftsman.model.Model;
import dev.loftsman.model.ModelReader;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command whose input is built into a model. */
abstract class SourceCommand extends ReportCommand {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      order = 50,
      description = "Replace one of the model's params. May be repeated.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  @Option(
      names = "--units",
      paramLabel = "UNIT",
      order = 52,
      description = "Convert lengths on output: mm, cm, m, in or ft.")
  private @Nullable Units units;

  @Option(
      names = "--time",
      paramLabel = "T",
      order = 51,
      description = "The moment at which keyframes are shown. Default: the first.")
  private @Nullable Double time;

  private double lengthFactor = 1;

  /** The reader, with the options given. */
  ModelReader reader() {
    ModelReader reader = ModelReader.standard().limits(limits());
    for (Map.Entry<String, String> override : overrides.entrySet()) {
      reader = reader.set(override.getKey(), override.getValue());
    }
    return time == null ? reader : reader.time(time);
  }

  Model read(Progress progress) {
    progress.step("building");
    return inOutputUnits(reader().read(input));
  }

  Model inOutputUnits(Model model) {
    Units target = units == null ? model.units() : units;
    lengthFactor = model.units().factorTo(target);
    return model.in(target);
  }

  /** A length in the model's units, in those of the output. Valid after {@link #read}. */
  double converted(double length) {
    return length * lengthFactor;
  }
}
