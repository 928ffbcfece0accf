package dev.loftsman.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loftsman.math.Vec3;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The classical types, their errors, {@code convert} and {@code basis}, as a user meets them. */
class ClassicalModelsTest {
  private static final String SQUARE =
      """
      curves:
        south: {type: line, points: [[0, 0], [100, 0]]}
        east: {type: line, points: [[100, 0], [100, 100]]}
        north: {type: line, points: [[100, 100, 0.2], [0, 100]]}
        west: {type: line, points: [[0, 100], [0, 0]]}
      """;

  @TempDir Path folder;

  private Path model(String text) {
    return Run.write(folder.resolve("model.yaml"), text);
  }

  private static Vec3 value(Path file, String name, String at, String key) {
    return Run.vector(Run.ok("eval", file, name, "--at", at, "--json").json().get(0).get(key));
  }

  private static List<Vec3> grid(Path file, String name, String counts) {
    List<Vec3> points = new ArrayList<>();
    Run.ok("eval", file, name, "--grid", counts, "--json")
        .json()
        .forEach(sample -> points.add(Run.vector(sample.get("point"))));
    return points;
  }

  private static void assertSame(Vec3 actual, Vec3 expected) {
    assertThat(actual.distanceTo(expected)).as("%s against %s", actual, expected).isLessThan(1e-11);
  }

  @Test
  void theWorkedHermitePatch() {
    List<Vec3> points = grid(Run.example("hermite-patch.yaml"), "patch", "5x5");
    assertThat(points).hasSize(25);
    assertSame(points.get(6), Vec3.of(0.8125, 0.5, 1.763671875));
    assertSame(points.get(12), Vec3.of(2, 1, 2.5));
    assertSame(points.get(16), Vec3.of(3.375, 0.3125, 3.423828125));
    assertSame(points.get(9), Vec3.of(0.71875, 2.09375, 2.25));
  }

  @ParameterizedTest
  @CsvSource({
    "hermite-patch, patch, 5x5, algebraic hermite quintic-hermite ferguson twelve-point"
        + " sixteen-point bezier b-spline nurbs",
    "fan-blade, spine, 9, algebraic hermite quintic-hermite four-point bezier b-spline nurbs",
    "vase, profile, 9, hermite quintic-hermite b-spline",
    "saddle-roof, roof, 4x4, nurbs",
    "saddle-roof, west, 9, bezier"
  })
  void aConvertedModelBuildsTheSameShape(String example, String name, String counts, String forms) {
    Path original = Run.example(example + ".yaml");
    List<Vec3> expected = grid(original, name, counts);
    for (String form : forms.split(" ", -1)) {
      String yaml = Run.ok("convert", original, name, "--to", form).out();
      assertThat(yaml)
          .contains("type: " + form.replace("quintic-", "").replace("b-spline", "nurbs"), "exact");
      for (String text :
          List.of(yaml, Run.ok("convert", original, name, "--to", form, "--json").out())) {
        // A cubic's second derivative jumps at its knots, so quintic spans come apart and are
        // joined.
        List<Vec3> found = grid(model(text), name, counts);
        IntStream.range(0, found.size())
            .filter(i -> !text.contains("join") || i % (found.size() - 1) == 0)
            .forEach(i -> assertSame(found.get(i), expected.get(i)));
      }
    }
  }

  @Test
  void spansAndApproximationsBuild() {
    Path vase = Run.example("vase.yaml");
    assertThat(Run.ok("convert", vase, "profile", "--to", "hermite").out())
        .contains("tangents: [[50, 0, 60], [0, 0, 100], [0, 0, 70], [35, 0, 30]]");
    Path span =
        model(Run.ok("convert", vase, "profile", "--to", "four-point", "--span", "2").out());
    assertSame(value(span, "profile", "0.25", "point"), value(vase, "profile", "1.25", "point"));
    assertThat(Run.refused("convert", vase, "profile", "--to", "bezier", "--span", "4"))
        .contains("3 spans");
    assertThat(Run.refused("convert", vase, "wall", "--to", "hermite"))
        .contains("wall", "rational", "--tolerance");
    assertThat(Run.refused("convert", vase, "vase", "--to", "bezier")).contains("shell");
    assertThat(Run.refused("convert", vase, "wall", "--to", "cubic")).contains("sixteen-point");
    Run pieces =
        Run.ok(
            "convert",
            Run.example("primitives.yaml"),
            "ball",
            "--to",
            "sixteen-point",
            "--tolerance",
            "0.01");
    assertThat(pieces.err()).contains("error at most 0.00");
    assertThat(Run.ok("info", model(pieces.out()), "--json").json().get("volume").asDouble())
        .isCloseTo(4 * Math.PI / 3 * 25 * 25 * 25, within(0.01 * 4 * Math.PI * 25 * 25));
  }

  @Test
  void boundariesThatMissAreNamedWithTheGap() {
    String coons = SQUARE + "surfaces:\n  patch: {type: coons, curves: [south, north, west, east]";
    assertThat(Run.refused("info", model(coons + "}")))
        .contains("patch", "(north)", "(east)", "gap is 0.2");
    assertThat(
            Run.ok("build", model(coons + ", tolerance: 0.3}"), "-o", folder.resolve("a.json"))
                .out())
        .contains("closed a gap of 0.2 mm");
    assertThat(
            Run.refused(
                "info",
                model(
                    SQUARE
                        + "surfaces:\n"
                        + "  net: {type: gordon, u-curves: [south, north], v-curves: [west,"
                        + " east]}")))
        .contains("u-curve 2 (north) and v-curve 2 (east) do not cross", "gap is 0.2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: sixteen-point, points: [[[0,0],[0,1]],[[1,0],[1,1]]] | must be 4 x 4, not 2 x 2",
        "type: bilinear, points: [[[0,0],[0,1],[0,2]],[[1,0],[1,1],[1,2]]] | must be 2 x 2, not 2 x"
            + " 3",
        "type: bezier, points: [[[0,0],[0,1]],[[1,0],[1,1]]], weights: [[1,1],[0,1]] | weight 1 of"
            + " row 2 is 0",
        "type: ferguson, points: [[[0,0],[0,1]],[[1,0],[1,1]],[[2,0],[2,1]]], du:"
            + " [[[1,0],[1,0]],[[1,0],[1,0]]], dv: [[[0,1],[0,1]],[[0,1],[0,1]]] | du must be 3 x"
            + " 2",
        "type: torus, radius: 1, tube-radius: 2 | meet itself",
        "type: plane, u-axis: [1,0], v-axis: [2,0] | span no plane",
        "type: cone, radius: -1, height: 2 | must not be negative"
      })
  void badInputNamesTheShape(String definition, String problem) {
    assertThat(Run.refused("info", model("surfaces:\n  part: {" + definition + "}")))
        .contains("model.yaml:2", "part", problem);
  }

  @Test
  void fieldsAndTipsAreRead() {
    Path file =
        model(
            """
            curves:
              rim: {type: circle, radius: 2, center: [0, 0, 3]}
              back: {type: arc, radius: 2, center: [0, 0, 3], angles: [360, 0]}
              bent: {type: hermite, points: [[0, 0], [1, 0]], tangents: [[3, 4], [1, 0]], tangent-lengths: [10, 1]}
            surfaces:
              funnel: {type: cone, radius: 3, top-radius: 2, height: 3}
              nose: {type: loft, curves: [rim, [0, 0, 6]], tangents: [{from: funnel, edge: v1}, null]}
              cap: {type: blend, curves: [back, [0, 0, 6]], tangents: [{from: funnel, edge: v1, scale: 2}, [0, 0, 1]]}
            """);
    assertSame(value(file, "nose", "0.25,0", "dv"), Vec3.of(0, -1, 3));
    assertSame(value(file, "nose", "0.25,1", "point"), Vec3.of(0, 0, 6));
    assertSame(value(file, "cap", "0.25,0", "dv"), Vec3.of(0, 2, 6));
    assertSame(value(file, "bent", "0", "du"), Vec3.of(6, 8));
  }

  @Test
  void basisTabulatesAndPlots() throws Exception {
    JsonNode hermite = Run.ok("basis", "hermite", "--grid", 5, "--json").json();
    assertThat(hermite.get("values").get(1).toString())
        .isEqualTo("[0.84375,0.15625,0.140625,-0.046875]");
    assertThat(hermite.get("first").get(0).get(2).asDouble()).isEqualTo(1);
    assertThat(hermite.get("second").get(0).toString()).isEqualTo("[-6.0,6.0,-4.0,-2.0]");
    assertThat(Run.ok("basis", "b-spline", "--knots", "0,1,2,3,4,5,6,7", "--grid", 2).out())
        .containsPattern("3 +0.1666667 +0.6666667 +0.1666667 +0\n");
    Path svg = folder.resolve("plot.svg");
    Path png = folder.resolve("plot.png");
    Run.ok("basis", "bernstein", "--degree", 1, "-o", svg, "-o", png);
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("B0", "B1", "second derivatives");
    // B0 falls from the first panel's top left corner to its bottom right.
    assertThat(ImageIO.read(png.toFile()).getRGB(142, 147) & 0xFFFFFF).isEqualTo(0x2B5FC7);
    assertThat(Run.refused("basis", "hermite", "--degree", 4)).contains("3 or 5");
    assertThat(Run.refused("basis", "b-spline", "--degree", 1, "--knots", "0,0,2,1,3,3"))
        .contains("must not decrease");
    assertThat(Run.refused("basis", "bernstein", "-o", folder.resolve("plot.pdf")))
        .contains(".svg or .png");
  }
}
