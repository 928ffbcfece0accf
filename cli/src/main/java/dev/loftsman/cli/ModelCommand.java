package dev.loftsman.cli;

import dev.loftsman.model.ModelReader;
import picocli.CommandLine.Mixin;

/** A command on a model, whose input may also be a table of bare heights. */
abstract class ModelCommand extends SourceCommand {
  @Mixin private SpacingOption spacing = new SpacingOption();

  @Override
  ModelReader reader() {
    return spacing.apply(super.reader(), this);
  }
}
