package dev.loftsman.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShadingTest {
  private static final String SADDLE =
      "{type: bezier, points: [[[-1, -1, 0.2], [-1, 1, -0.2]], [[1, -1, -0.2], [1, 1, 0.2]]]}";
  private static final String BALL =
      "{type: revolve, axis: [1, 0, 0], curve: {type: arc, points: [[-2, 0], [0, 2], [2, 0]]}}";

  @TempDir Path folder;

  private BufferedImage draw(String command, String surface, String options) throws IOException {
    Path model = Run.write(folder.resolve("model.yaml"), "surfaces: {s: " + surface + "}");
    Path png = folder.resolve("out.png");
    Run.ok(
        Stream.concat(
                Stream.of(command, model, "-o", png, "--size", "300x300", "--view", "0,0,1"),
                Arrays.stream(options.split(" ", -1)))
            .toArray());
    return ImageIO.read(png.toFile());
  }

  private static int redness(BufferedImage image) {
    int color = image.getRGB(152, 153);
    return (color >> 16 & 255) - (color & 255);
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, 300, 300, null, 0, 300);
  }

  @Test
  void curvatureHasItsSign() throws IOException {
    assertThat(redness(draw("build", SADDLE, "--shade gaussian"))).isLessThan(-100);
    assertThat(redness(draw("build", SADDLE, "--shade mean"))).isBetween(-15, 15);
    assertThat(redness(draw("build", BALL, "--shade gaussian --tolerance 0.02")))
        .isGreaterThan(100);
    assertThat(redness(draw("build", BALL, "--shade mean --tolerance 0.02"))).isLessThan(-100);
  }

  /** Normals blended from a coarse mesh's corners would move every stripe. */
  @Test
  void stripesComeFromTheSurfaceAndNotFromTheMesh() throws IOException {
    String steep = SADDLE.replace("0.2", "1");
    int[] coarse = pixels(draw("build", steep, "--shade zebra --tolerance 0.3 --threads 1"));
    int[] fine = pixels(draw("build", steep, "--shade zebra --tolerance 0.001"));
    assertThat(Arrays.stream(fine).filter(color -> (color & 255) < 40).count())
        .isBetween(15_000L, 35_000L);
    assertThat(
            IntStream.range(0, fine.length)
                .filter(i -> Math.abs((fine[i] & 255) - (coarse[i] & 255)) > 60)
                .count())
        .isLessThan(100);
    assertThat(pixels(draw("build", steep, "--shade zebra --tolerance 0.3 --threads 3")))
        .isEqualTo(coarse);
  }

  @Test
  void theNetAndTheSeamsAreDrawn() throws IOException {
    assertThat(pixels(draw("build", SADDLE, "--net"))).contains(0xFFC2410C);
    assertThat(pixels(draw("build", SADDLE, "--shade plain"))).doesNotContain(0xFFC2410C);
    int green = 0xFF009E73;
    int blue = 0xFF2B6FD6;
    assertThat(pixels(draw("check", BALL, "--all"))).contains(green).doesNotContain(blue);
    assertThat(pixels(draw("check", SADDLE, "--all"))).contains(blue).doesNotContain(green);
  }

  @Test
  void shadingNeedsAPicture() {
    assertThat(
            Run.refused(
                "build",
                Run.example("panel.yaml"),
                "-o",
                folder.resolve("a.stl"),
                "--shade",
                "zebra"))
        .contains("-o FILE.png");
  }
}
