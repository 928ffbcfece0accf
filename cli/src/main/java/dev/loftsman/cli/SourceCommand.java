package dev.loftsman.cli;

import dev.loftsman.io.Units;
import dev.loftsman.model.Model;
import dev.loftsman.model.ModelReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command whose input is built into a model. */
abstract class SourceCommand extends ReportCommand {
  @Mixin private SetOption overrides = new SetOption();
  @Mixin private UnitsOption units = new UnitsOption();

  @Option(
      names = "--time",
      paramLabel = "T",
      order = 51,
      description = "The moment at which keyframes are shown. Default: the first.")
  private @Nullable Double time;

  private Units ownUnits = Units.MM;

  /** The reader, with the options given. */
  ModelReader reader() {
    ModelReader reader = overrides.apply(ModelReader.standard().limits(limits()));
    return time == null ? reader : reader.time(time);
  }

  Model read(Progress progress) {
    progress.step("building");
    Model model = reader().read(input);
    journal.note(model.notes());
    ownUnits = model.units();
    return model.in(units.orElse(ownUnits));
  }

  /** The model's own units. Valid after {@link #read}. */
  Units ownUnits() {
    return ownUnits;
  }

  /** A length in the model's units, in those of the output. Valid after {@link #read}. */
  double converted(double length) {
    return length * ownUnits.factorTo(units.orElse(ownUnits));
  }
}
