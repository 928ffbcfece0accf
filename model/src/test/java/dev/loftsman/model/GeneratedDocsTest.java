package dev.loftsman.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The files that come from the type table are current. -Dloftsman.regenerate rewrites them. */
class GeneratedDocsTest {
  private static void assertCurrent(String name, String expected) throws IOException {
    Path file = Path.of(System.getProperty("loftsman.root", ".."), "docs", name);
    if (Boolean.getBoolean("loftsman.regenerate")) {
      Files.writeString(file, expected);
    }
    assertThat(Files.readString(file))
        .as(
            "docs/%s; to update it: mvn -q -Dquick -pl model -am -Dloftsman.regenerate"
                + " -Dtest=GeneratedDocsTest -Dsurefire.failIfNoSpecifiedTests=false test",
            name)
        .isEqualTo(expected);
  }

  @Test
  void theReferenceIsCurrent() throws IOException {
    assertCurrent("model-types.md", ReferencePage.text());
  }

  @Test
  void theSchemaIsCurrent() throws IOException {
    assertCurrent("loftsman.schema.json", ModelReader.schema());
  }
}
