package dev.loftsman.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's code is run as it stands. */
class ManualTest {
  @TempDir Path folder;

  private static String blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Run.ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  @Test
  void theReadmeShowsTheExampleWing() throws IOException {
    assertThat(Files.readString(Run.example("wing.yaml")))
        .endsWith(blocks("README.md", "yaml"))
        .contains("type: loft");
  }

  @Test
  void theJavaGuideRuns() throws Exception {
    String imports =
        Stream.of("math", "geometry", "construct", "topology", "mesh", "io", "io.step", "io.stl")
            .map(name -> "import dev.loftsman." + name + ".*;")
            .collect(Collectors.joining());
    Path source =
        Run.write(
            folder.resolve("Guide.java"),
            imports
                + "import java.nio.file.*; public class Guide { public static void run(Path folder)"
                + " throws Exception {"
                + blocks("docs/java.md", "java")
                + "}}");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      loader.loadClass("Guide").getMethod("run", Path.class).invoke(null, folder);
    }
    assertThat(folder.resolve("wing.step")).content().contains("MANIFOLD_SOLID_BREP('wing'");
  }
}
