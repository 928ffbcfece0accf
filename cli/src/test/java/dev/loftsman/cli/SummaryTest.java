package dev.loftsman.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command that prints a summary ends it in the same way. */
class SummaryTest {
  private static final String MODEL =
      """
      units: in
      curves:
        a: {type: line, points: [[0, 0, 0], [4, 0, 0]]}
        b: {type: line, points: [[4, 3, 1], [0, 3, 1]]}
        c: {type: line, points: [[1, 1, -1], [1, 1, 2]]}
      surfaces:
        ramp: {type: loft, curves: [a, b]}
      outputs: [ramp]
      """;

  @TempDir Path folder;

  private Run run(String command) {
    Run.write(folder.resolve("m.yaml"), MODEL);
    Run.write(folder.resolve("p.csv"), "x,y,z\n1,1,1\n2,1,0\n");
    List<Object> words = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      words.add(word.matches("\\w+\\.[a-z]+") ? folder.resolve(word) : word);
    }
    words.add(1, folder.resolve("m.yaml"));
    return Run.of(words.toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "build -o out.step",
        "check --size 80x60 -o out.png",
        "section --plane x=1 -o out.dxf",
        "intersect ramp c -o out.json",
        "deviation --points p.csv -o out.csv",
        "toolpath --strategy parallel --tool ball:1 --scallop 0.1 -o out.ngc",
        "rulings --count 3 -o out.csv",
        "unroll -o out.svg"
      })
  void theModelsNotesAndTheFilesAreToldInBothForms(String command) {
    Path file = folder.resolve(command.substring(command.lastIndexOf(' ') + 1));
    assertThat(run(command).out())
        .containsOnlyOnce("note: ramp: realigned")
        .contains("wrote " + file);
    JsonNode json = run(command + " --json").json();
    assertThat(json.get("units").asText()).isEqualTo("in");
    assertThat(json.get("met").asBoolean()).isTrue();
    assertThat(json.get("notes").get(0).asText()).startsWith("ramp: realigned");
    assertThat(json.get("files")).extracting(JsonNode::asText).containsExactly(file.toString());
  }

  @Test
  void metFollowsTheExitStatus() {
    Run missed = run("deviation --points p.csv --tolerance 0.1 --json");
    assertThat(missed.status()).isOne();
    assertThat(missed.json().get("met").asBoolean(true)).isFalse();
  }

  @Test
  void aFormatsNotesReachTheJson() {
    assertThat(run("section --plane x=1 -o out.dxf --json").json().get("notes").toString())
        .contains("DXF keeps the curves in their places");
  }

  @Test
  void everyLengthOfAToolpathTakesItsOwnUnit() {
    run("toolpath --strategy parallel --tool ball:1 --scallop 0.1 --blend 0.254mm -o out.ngc");
    assertThat(folder.resolve("out.ngc")).content().containsPattern("G64 P0?\\.010*\\b");
  }
}
