package dev.loftsman.cli;

import dev.loftsman.model.ModelReader;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints the model file's JSON Schema. */
@Command(
    name = "schema",
    description =
        "Print the JSON Schema of the model file, with which editors complete and check it.",
    footer = {"", "Example:", "  loftsman schema > loftsman.schema.json"})
final class SchemaCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Override
  public Integer call() {
    spec.commandLine().getOut().print(ModelReader.schema());
    return 0;
  }
}
