package dev.loftsman.io.stl;

import dev.loftsman.io.MeshedPart;
import dev.loftsman.io.Units;
import dev.loftsman.io.internal.OutputFiles;
import dev.loftsman.math.Box;
import dev.loftsman.math.ToleranceException;
import dev.loftsman.mesh.Mesh;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Writes meshes as STL. Its numbers are floats; a closed mesh stays closed in them, and no triangle
 * loses its area.
 */
public enum Stl {
  /** Binary, with the units in its header and no names. */
  BINARY,

  /** Text, with a named solid for each mesh and no units. */
  ASCII;

  /**
   * Returns how far writing may move a vertex in this box. Take it from the tolerance before
   * meshing.
   */
  public static double rounding(Box box) {
    return FloatVertices.MOST_STEPS * FloatVertices.step(box);
  }

  /** Writes one mesh, in binary. The file is replaced only once it is complete. */
  public static void write(Mesh mesh, Units units, Path file) throws IOException {
    OutputFiles.write(file, out -> BinaryStl.write(List.of(new MeshedPart("", mesh)), units, out));
  }

  /**
   * Writes meshes into one file. The stream stays open.
   *
   * @throws ToleranceException if floats are too coarse to keep the triangles apart
   */
  public void write(List<MeshedPart> meshes, Units units, OutputStream out) throws IOException {
    if (this == ASCII) {
      AsciiStl.write(meshes, out);
    } else {
      BinaryStl.write(meshes, units, out);
    }
  }
}
