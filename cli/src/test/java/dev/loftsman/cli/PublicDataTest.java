package dev.loftsman.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Surface;
import dev.loftsman.math.Vec3;
import dev.loftsman.mesh.Mesh;
import dev.loftsman.mesh.Mesher;
import dev.loftsman.model.Model;
import dev.loftsman.model.ModelReader;
import dev.loftsman.topology.Edge;
import dev.loftsman.topology.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real files, from outside the project. */
class PublicDataTest {
  @TempDir Path folder;

  @Test
  void theBladeIsOneValidSolid() throws IOException {
    JsonNode probe = OpenCascadeTest.assertSameSolid(Outside.data("iea15mw-blade.yaml"), folder);
    assertThat(probe.get("volume").asDouble()).isCloseTo(610.9e9, withinPercentage(0.5));
    assertThat(Files.size(folder.resolve("part.step"))).isLessThan(10_000_000);
  }

  @Test
  void theBladeIsCreasedOnlyAtItsTrailingEdge() {
    Surface skin = (Surface) Model.read(Outside.data("iea15mw-blade.yaml")).shape("skin");
    assertThat(Arrays.stream(skin.basis(Direction.U).breaksBelow(2)))
        .allMatch(u -> u < 0.02 || u > 0.98);
  }

  @Test
  void theBladesStlNeedsNoRepair() {
    Path stl = folder.resolve("blade.stl");
    Run.ok("build", Outside.data("iea15mw-blade.yaml"), "-o", stl);
    assertThat(Outside.tool("admesh", stl).out())
        .containsPattern("Total disconnected facets +: +0 +0")
        .containsPattern("Number of parts +: +1 +Volume +: +60\\d\\.")
        .containsPattern("Degenerate facets +: +0")
        .containsPattern("Facets reversed +: +0")
        .containsPattern("Backwards edges +: +0");
  }

  @Test
  void everyAirfoilBecomesAWingOrHasItsBadLineNamed() throws IOException {
    Map<String, Integer> badLines =
        Map.of("naca2412.dat", 39, "IEA-15-240-RWT_AeroDyn15_blade.dat", 7);
    List<Path> files;
    try (Stream<Path> all = Files.walk(Outside.data("airfoils"))) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    assertThat(files).hasSizeGreaterThan(60);
    for (Path file : files) {
      Path model =
          Run.write(
              folder.resolve("wing.yaml"),
              "shells: {wing: {type: join, cap: true, surfaces: [{type: extrude, direction: [0, 0,"
                  + " 1], curve: {type: airfoil, file: '"
                  + file
                  + "'}}]}}");
      Integer line = badLines.get(file.getFileName().toString());
      if (line != null) {
        assertThat(Run.refused("info", model)).contains(file + ":" + line + ":");
      } else {
        JsonNode wing = Run.ok("build", model, "-o", folder.resolve("wing.stl"), "--json").json();
        assertThat(wing.get("volume").asDouble()).as(file.toString()).isBetween(0.04, 0.79);
        assertThat(Run.vector(wing.get("bounds").get(1)).x()).isCloseTo(1, within(1e-3));
      }
    }
  }

  @Test
  void theVolcanoIsC2ThroughEveryPoint() throws IOException {
    Path table = Outside.data("grids/volcano.csv");
    Surface land = (Surface) ModelReader.standard().spacing(10, 10).read(table).shape("volcano");
    List<String> rows = Files.readAllLines(table);
    assertThat(land.spline().bases()).allMatch(basis -> basis.breaksBelow(2).length == 2);
    for (int k = 0; k < 5307; k++) {
      Vec3 measured =
          Vec3.of(
              k / 61 * 10,
              k % 61 * 10,
              Double.parseDouble(rows.get(1 + k / 61).split(",")[k % 61]));
      assertThat(land.point(k / 61 / 86.0, k % 61 / 60.0).distanceTo(measured)).isLessThan(1e-10);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"teapot", "teapot.bpt"})
  void theTeapotHasNoCracksAndNormalsAtItsPoles(String name) {
    Shell teapot = (Shell) Model.read(Outside.data("bezier/" + name)).shape("teapot");
    Mesh mesh = Mesher.within(0.002).mesh(teapot);
    int[] corners = mesh.triangles();
    Set<List<Integer>> edges =
        IntStream.range(0, corners.length)
            .mapToObj(k -> List.of(corners[k], corners[k - k % 3 + (k + 1) % 3]))
            .collect(Collectors.toSet());
    double[] at = mesh.positions();
    double open =
        edges.stream()
            .filter(edge -> !edges.contains(List.of(edge.get(1), edge.get(0))))
            .mapToDouble(
                edge -> Vec3.from(at, 3 * edge.get(0)).distanceTo(Vec3.from(at, 3 * edge.get(1))))
            .sum();
    // Only the real openings remain: the rim, the lid's edge, and both ends of the spout and the
    // handle.
    List<Edge> free = teapot.edges().stream().filter(Edge::isFree).toList();
    assertThat(free).hasSize(16);
    assertThat(open)
        .isCloseTo(
            free.stream().mapToDouble(edge -> edge.curve().length()).sum(), withinPercentage(0.3));
    for (int patch : new int[] {20, 28}) {
      assertThat(Math.abs(teapot.faces().get(patch).surface().normal(0, 0.3).z()))
          .isCloseTo(1, within(1e-9));
    }
  }
}
