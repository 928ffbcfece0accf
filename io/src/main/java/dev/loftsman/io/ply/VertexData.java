package dev.loftsman.io.ply;

import dev.loftsman.math.GeometryException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a PLY file holds for each vertex besides its place. Immutable. */
public final class VertexData {
  /** No colours and no values. */
  public static final VertexData NONE = new VertexData(null, Map.of());

  final int @Nullable [] colors;
  final Map<String, double[]> scalars;

  private VertexData(int @Nullable [] colors, Map<String, double[]> scalars) {
    this.colors = colors;
    this.scalars = scalars;
  }

  /** Adds a colour for each vertex, as 0xRRGGBB. */
  public VertexData withColors(int[] rgb) {
    return new VertexData(rgb.clone(), scalars);
  }

  /**
   * Adds a number for each vertex. In the name, whatever is not a visible ASCII character becomes
   * an underscore.
   *
   * @throws GeometryException if the name is empty, or that of a coordinate or a colour
   */
  public VertexData withScalar(String name, double[] values) {
    if (name.matches("|x|y|z|red|green|blue")) {
      throw new GeometryException("'" + name + "' cannot name a value in PLY");
    }
    Map<String, double[]> more = new LinkedHashMap<>(scalars);
    more.put(name.replaceAll("\\P{Graph}", "_"), values.clone());
    return new VertexData(colors, more);
  }

  void requireCount(long count) {
    if ((colors != null && colors.length != count)
        || scalars.values().stream().anyMatch(values -> values.length != count)) {
      throw new GeometryException("each of the " + count + " vertices needs one colour or value");
    }
  }
}
