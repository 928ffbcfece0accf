package dev.loftsman.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RulingsCommandTest {
  @TempDir Path folder;

  private Path model() {
    return Run.write(
        folder.resolve("m.yaml"),
        """
        surfaces:
          roof: {type: bilinear, points: [[[0, 0, 0], [0, 8, 3]], [[6, 0, 3], [6, 8, 0]]]}
          cone: {type: cone, radius: 30, height: 40}
          ball: {type: sphere, radius: 1}
        shells:
          can: {type: join, surfaces: [{type: cylinder, radius: 1, height: 2}], cap: true}
        """);
  }

  @Test
  void aRoofsBarsGoToCsvAndDxf() throws IOException {
    Path csv = folder.resolve("bars.csv");
    Path dxf = folder.resolve("bars.dxf");
    Run run = Run.ok("rulings", model(), "roof", "--count", 3, "-o", csv, "-o", dxf);
    assertThat(run.out()).contains("doubly ruled, not developable");
    List<String> rows = Files.readAllLines(csv);
    assertThat(rows).hasSize(7).startsWith("face,direction,ruling,x1,y1,z1,x2,y2,z2,length");
    assertThat(
            rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.replaceAll(".*,", "")))
                .toArray())
        .containsExactly(
            new double[] {Math.sqrt(73), 8, Math.sqrt(73), Math.sqrt(45), 6, Math.sqrt(45)},
            within(1e-9));
    assertThat(Files.readAllLines(dxf).stream().filter("LINE"::equals)).hasSize(6);
    JsonNode inCm =
        Run.ok("rulings", model(), "cone", "--spacing", 10, "--units", "cm", "--json").json();
    assertThat(inCm.get("developable").asBoolean()).isTrue();
    assertThat(inCm.at("/ruled/0/spacing/0").asDouble()).isCloseTo(6 * Math.PI / 19, within(1e-6));
    assertThat(inCm.get("bars").size()).isEqualTo(19);
    assertThat(inCm.get("bars").get(7).get("length").asDouble()).isCloseTo(5, within(1e-12));
  }

  @Test
  void aConeAndACanUnroll() throws IOException {
    Path svg = folder.resolve("cone.svg");
    JsonNode cone = Run.ok("unroll", model(), "cone", "-o", svg, "--json").json();
    assertThat(cone.get("patterns").get(0).get("perimeter").asDouble())
        .isCloseTo(100 + 60 * Math.PI, within(1e-6));
    assertThat(Files.readString(svg)).contains(" A 50 50 ");
    assertThat(Run.ok("unroll", model(), "can").out())
        .contains("6.28319 x 2 mm", "2 x 2 mm")
        .doesNotContain("overlaps");
    assertThat(Run.ok("unroll", model(), "can[2]").out().lines()).hasSize(1);
  }

  @Test
  void whatCannotBeDoneWritesNothing() {
    Path dxf = folder.resolve("out.dxf");
    Run roof = Run.of("unroll", model(), "roof", "-o", dxf);
    assertThat(roof.status()).isEqualTo(1);
    assertThat(roof.err()).contains("not developable", "--max-stretch");
    assertThat(Run.refused("rulings", model(), "ball", "--count", 3, "-o", dxf))
        .contains("not ruled");
    assertThat(Run.refused("rulings", model(), "roof", "--count", 0, "-o", dxf)).contains("count");
    assertThat(Run.refused("rulings", model(), "roof", "--spacing", 1e-9)).contains("limit");
    assertThat(Run.refused("rulings", model(), "roof")).contains("--count or --spacing");
    assertThat(Run.refused("unroll", model(), "can[4]")).contains("3 faces");
    assertThat(dxf).doesNotExist();
    assertThat(Run.ok("unroll", model(), "roof", "--max-stretch", 20).out())
        .contains("stretched by up to");
  }

  @Test
  void theExamplesMatchTheirClosedForms() {
    JsonNode bars =
        Run.ok("rulings", Run.example("hypar-roof.yaml"), "roof", "--count", 5, "--json")
            .json()
            .get("bars");
    assertThat(bars).hasSize(10);
    for (int k = 0; k < 10; k++) {
      assertThat(bars.get(k).get("length").asDouble())
          .isCloseTo(Math.hypot(12, 4 - 2 * (k % 5)), within(1e-9));
    }
    // The wall's element of area, summed round the pipe.
    double area = 0;
    for (int k = 0; k < 64; k++) {
      area += 80 * Math.hypot(180, 40 - 40 * Math.cos(k * Math.PI / 32)) * Math.PI / 32;
    }
    Path flat = folder.resolve("wall.json");
    Run.ok("unroll", Run.example("reducer.yaml"), "wall", "-o", flat);
    assertThat(Run.ok("info", flat, "--json").json().at("/shapes/0/area").asDouble())
        .isCloseTo(area, withinPercentage(1e-3));
  }
}
