package dev.loftsman.io.picture;

import dev.loftsman.internal.Parallel;
import dev.loftsman.io.Polyline;
import dev.loftsman.io.Units;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Vec3;
import dev.loftsman.mesh.Mesh;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A shaded, antialiased view of meshes and curves, with their edges, the axes and a scale.
 * Immutable: each option returns a new picture.
 */
public final class Picture {
  private static final int LARGEST_SIDE = 8192;
  private static final int BAND = 32;

  private final List<Mesh> meshes;
  private final List<Polyline> lines;
  private final Units units;
  private final int width;
  private final int height;
  private final @Nullable Vec3 eye;

  private Picture(
      List<Mesh> meshes,
      List<Polyline> lines,
      Units units,
      int width,
      int height,
      @Nullable Vec3 eye) {
    this.meshes = meshes;
    this.lines = lines;
    this.units = units;
    this.width = width;
    this.height = height;
    this.eye = eye;
  }

  /** Returns a picture of 1200 x 900 pixels, from a side that shows the shapes well. */
  public static Picture of(List<Mesh> meshes, List<Polyline> lines, Units units) {
    return new Picture(List.copyOf(meshes), List.copyOf(lines), units, 1200, 900, null);
  }

  /** Sets the size in pixels, from 16 to 8192 each way. */
  public Picture size(int width, int height) {
    if (Math.min(width, height) < 16 || Math.max(width, height) > LARGEST_SIDE) {
      throw new GeometryException(
          "a picture's sides must be from 16 to "
              + LARGEST_SIDE
              + " pixels, not "
              + width
              + " x "
              + height);
    }
    return new Picture(meshes, lines, units, width, height, eye);
  }

  /** Looks from a direction, with z upward; along z, with y upward. */
  public Picture viewFrom(Vec3 direction) {
    return new Picture(meshes, lines, units, width, height, direction.unit());
  }

  /** Writes the picture as PNG. The stream stays open. */
  public void writePng(OutputStream out) throws IOException {
    Camera camera =
        Camera.framing(meshes, lines, eye, width * Canvas.SAMPLES, height * Canvas.SAMPLES);
    Drawing drawing = new Drawing(meshes, lines, camera);
    List<Stroke> legend = Legend.strokes(camera, units);
    byte[] pixels = new byte[3 * width * height];
    Parallel.forEach(
        (height + BAND - 1) / BAND,
        band -> {
          Canvas canvas =
              new Canvas(width, height, band * BAND, Math.min(BAND, height - band * BAND));
          drawing.paint(canvas);
          legend.forEach(canvas::stroke);
          canvas.averageInto(pixels);
        });
    Png.write(pixels, width, height, out);
  }
}
