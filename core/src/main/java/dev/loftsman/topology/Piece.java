package dev.loftsman.topology;

import java.util.List;

/**
 * Faces of a shell that hang together by their edges.
 *
 * @param faces the indices of the faces
 * @param isSolid whether they enclose material
 * @param cavities for a solid, the faces of each cavity in it
 */
public record Piece(List<Integer> faces, boolean isSolid, List<List<Integer>> cavities) {
  /** Copies the lists. */
  public Piece {
    faces = List.copyOf(faces);
    cavities = cavities.stream().map(List::copyOf).toList();
  }
}
