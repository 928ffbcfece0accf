package dev.loftsman.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NewCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"wing", "hull", "grid"})
  void aNewModelBuilds(String kind) {
    Path model = folder.resolve("my part.yaml");
    assertThat(Run.ok("new", kind, model).out()).contains("loftsman build");
    assertThat(Run.ok("info", model, "--json").json().get("area").asDouble()).isPositive();
  }

  @Test
  void itReplacesNothingAndListsTheKinds() {
    Path model = Run.write(folder.resolve("mine.yaml"), "precious");
    assertThat(Run.refused("new", "wing", model)).contains("exists already");
    assertThat(model).hasContent("precious");
    assertThat(Run.refused("new", "wnig")).contains("wing", "vase");
  }

  @Test
  void completionKnowsEveryCommand() {
    assertThat(Run.ok("completion").out()).contains("deviation", "--tolerance", "saddle-roof");
  }

  @Test
  void theCommentsNameTheNewFile() {
    Path file = folder.resolve("my roof.yaml");
    Run.ok("new", "hypar-roof", file);
    assertThat(file)
        .content()
        .contains("rulings \"" + file + "\" roof")
        .doesNotContain("examples/");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a file name there cannot hold a line break")
  void aLineBreakInTheNameStaysInTheComment() {
    Path file = folder.resolve("a\nb: [.yaml");
    Run.ok("new", "reducer", file);
    assertThat(Run.ok("info", file, "--json").json().get("area").asDouble()).isPositive();
  }

  @Test
  void theAdviceCanBePasted() {
    Path file = folder.resolve("my boat.yaml");
    assertThat(Run.ok("new", "hull", file).out())
        .contains("build \"" + file + "\" -o \"my boat.step\"");
  }
}
