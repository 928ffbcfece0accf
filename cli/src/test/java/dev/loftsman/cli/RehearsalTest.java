package dev.loftsman.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
  /** The launcher shows no failure here; every start would only become slower. */
  @Test
  void everyCommandSucceeds(@TempDir Path folder) throws IOException {
    assertThat(Rehearsal.failuresIn(folder)).isEmpty();
  }
}
