package dev.loftsman.io.plot3d;

import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Parametric;
import dev.loftsman.internal.FieldLayout;
import dev.loftsman.internal.Lattice;
import dev.loftsman.io.Contents;
import dev.loftsman.io.InputException;
import dev.loftsman.io.Part;
import dev.loftsman.io.ReadLimits;
import dev.loftsman.io.Sampling;
import dev.loftsman.io.internal.Decimals;
import dev.loftsman.io.internal.Grids;
import dev.loftsman.io.internal.InputFiles;
import dev.loftsman.io.internal.Writers;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.ToleranceException;
import dev.loftsman.topology.Face;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * Plot3D's structured grids. They are written as formatted text: three-dimensional, multi-block,
 * whole and without blanking. Each volume, whole surface and curve is a block, with i, j and k
 * along u, v and w. In a left-handed volume k runs against w, so that every block is right-handed.
 * Streams stay open.
 */
public final class Plot3d {
  private static final int PER_LINE = 4;

  private final List<Lattice> blocks = new ArrayList<>();
  private final BitSet leftHanded = new BitSet();
  private final List<String> notes = new ArrayList<>();

  private Plot3d(List<Part> parts, Sampling sampling) {
    for (Part part : parts) {
      List<Face> faces =
          part.shape() instanceof Parametric ? List.of() : part.shell().orElseThrow().faces();
      if (faces.stream().anyMatch(Face::isTrimmed)) {
        notes.add("Plot3D holds no trimmed faces, so it lacks those of " + part.name());
      }
      if (part.shape() instanceof Parametric shape) {
        add(part, shape, sampling);
      }
      faces.stream()
          .filter(face -> !face.isTrimmed())
          .map(face -> face.isReversed() ? face.surface().reverse(Direction.V) : face.surface())
          .forEach(surface -> add(part, surface, sampling));
    }
    if (blocks.isEmpty()) {
      throw new GeometryException(
          "Plot3D holds no trimmed faces, and there is nothing else; write .vtu");
    }
  }

  private void add(Part part, Parametric shape, Sampling sampling) {
    Lattice block = Grids.dividing(part, () -> Lattice.of(shape, sampling.lines(shape)));
    Grids.Handedness hand = Grids.Handedness.of(block);
    notes.addAll(hand.notes(part.name()));
    leftHanded.set(blocks.size(), hand.isLeft());
    blocks.add(block);
  }

  /** Reads a file within the standard limits, as {@link #read(Path, ReadLimits)} does. */
  public static Contents read(Path file) {
    return read(file, ReadLimits.standard());
  }

  /**
   * Reads surface grids with one block or many, as text or binary, with or without IBLANK. Returns
   * one unnamed part: the C2 surface through a lone block, or the shell of all the blocks'
   * surfaces. Parameters follow the grid's indices, so blocks that share the points of an edge
   * share its curve too. Of a volume block, the face k = 1 is taken.
   *
   * @throws InputException if the file is cut off, a block is no surface, or a limit is passed
   */
  public static Contents read(Path file, ReadLimits limits) {
    return InputFiles.reading(file, () -> Plot3dGrid.read(file, limits));
  }

  /**
   * Samples the parts.
   *
   * @throws GeometryException if there are only trimmed faces
   * @throws ToleranceException if a part needs too many cells
   */
  public static Plot3d of(List<Part> parts, Sampling sampling) {
    return new Plot3d(parts, sampling);
  }

  /** Returns what the user should know: faces that are left out, and cells that are inverted. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the fields that every block has, in the order of {@link #writeFunctions}. */
  public List<String> fields() {
    return List.copyOf(layout().dimensions().keySet());
  }

  private FieldLayout layout() {
    return FieldLayout.shared(blocks.stream().map(Lattice::shape).toList(), "block");
  }

  /** Writes the grid file. */
  public void writeGrid(OutputStream out) throws IOException {
    write("", block -> List.of(block.points()), out);
  }

  /**
   * Writes the function file, in which a vector is three variables.
   *
   * @throws GeometryException if there are no {@link #fields}
   */
  public void writeFunctions(OutputStream out) throws IOException {
    List<String> names = fields();
    if (names.isEmpty()) {
      throw new GeometryException(
          "a Plot3D function file needs a field that every shape has; choose the shapes with"
              + " --only");
    }
    write(
        " " + layout().dimensions().values().stream().mapToInt(Integer::intValue).sum(),
        block -> names.stream().map(block.fields()::get).toList(),
        out);
  }

  private void write(
      String variables, Function<Lattice, List<double[]>> arrays, OutputStream stream)
      throws IOException {
    Writer out = Writers.ascii(stream);
    out.write(blocks.size() + "\n");
    for (Lattice block : blocks) {
      out.write(block.size(0) + " " + block.size(1) + " " + block.size(2) + variables + "\n");
    }
    for (int index = 0; index < blocks.size(); index++) {
      Lattice block = blocks.get(index);
      int count = block.points().length / 3;
      for (double[] values : arrays.apply(block)) {
        int dimension = values.length / count;
        for (int at = 0; at < values.length; at++) {
          int n = at % count;
          int k = n / block.size(0) / block.size(1);
          int node =
              block.node(
                  n % block.size(0),
                  n / block.size(0) % block.size(1),
                  leftHanded.get(index) ? block.size(2) - 1 - k : k);
          out.write(Decimals.exact(values[dimension * node + at / count]));
          out.write(n % PER_LINE == PER_LINE - 1 || n == count - 1 ? '\n' : ' ');
        }
      }
    }
    out.flush();
  }
}
