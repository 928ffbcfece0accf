package dev.loftsman.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loftsman.math.Vec3;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command line, in this process. */
record Run(int status, String out, String err) {
  static final Path ROOT =
      Path.of(System.getProperty("loftsman.root", "..")).toAbsolutePath().normalize();

  static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Run(status, out.toString(), err.toString());
  }

  static Run ok(Object... arguments) {
    Run run = of(arguments);
    assertThat(run.status).as(run.err).isZero();
    return run;
  }

  /** The message of a run that must end as bad input. */
  static String refused(Object... arguments) {
    Run run = of(arguments);
    assertThat(run.status).as(run.out + run.err).isEqualTo(2);
    assertThat(run.out).isEmpty();
    assertThat(run.err).startsWith("error: ").doesNotContain("Exception", "\tat ");
    return run.err;
  }

  static Path example(String name) {
    return ROOT.resolve("examples").resolve(name);
  }

  static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Vec3 vector(JsonNode list) {
    return Vec3.of(list.get(0).asDouble(), list.get(1).asDouble(), list.get(2).asDouble());
  }
}
