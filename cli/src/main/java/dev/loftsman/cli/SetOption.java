package dev.loftsman.cli;

import dev.loftsman.model.ModelReader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Option;

/** The option that replaces a model's params. */
final class SetOption {
  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      order = 50,
      description = "Replace one of the model's params. May be repeated.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  Set<String> names() {
    return overrides.keySet();
  }

  ModelReader apply(ModelReader reader) {
    ModelReader result = reader;
    for (Map.Entry<String, String> override : overrides.entrySet()) {
      result = result.set(override.getKey(), override.getValue());
    }
    return result;
  }
}
