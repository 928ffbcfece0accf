package dev.loftsman.mesh;

/**
 * Triangles on the faces of a shell. Immutable; arrays are returned as copies. Faces that share an
 * edge share its vertices, and triangles run anticlockwise seen from the front.
 */
public final class Mesh {
  private final double[] positions;
  private final int[] triangles;
  private final double[] normals;
  private final int[] normalIndices;
  private final int[] faces;
  private final double deviationBound;

  Mesh(
      double[] positions,
      int[] triangles,
      double[] normals,
      int[] normalIndices,
      int[] faces,
      double deviationBound) {
    this.positions = positions;
    this.triangles = triangles;
    this.normals = normals;
    this.normalIndices = normalIndices;
    this.faces = faces;
    this.deviationBound = deviationBound;
  }

  /** Returns the number of vertices. */
  public int vertexCount() {
    return positions.length / 3;
  }

  /** Returns the number of triangles. */
  public int triangleCount() {
    return faces.length;
  }

  /** Returns x, y and z of each vertex. */
  public double[] positions() {
    return positions.clone();
  }

  /** Returns three vertex indices for each triangle. */
  public int[] triangles() {
    return triangles.clone();
  }

  /**
   * Returns x, y and z of the exact unit normals. A vertex on a sharp edge has one for each side.
   */
  public double[] normals() {
    return normals.clone();
  }

  /** Returns three indices into {@link #normals} for each triangle. */
  public int[] normalIndices() {
    return normalIndices.clone();
  }

  /** Returns, for each triangle, the index of its face in the shell. */
  public int[] faces() {
    return faces.clone();
  }

  /**
   * Returns a bound, not an estimate, on the distance from any point of a triangle to its surface.
   */
  public double deviationBound() {
    return deviationBound;
  }
}
