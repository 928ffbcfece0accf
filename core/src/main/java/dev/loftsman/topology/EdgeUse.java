package dev.loftsman.topology;

/**
 * A trim of a face, with the shell's edge that it runs along.
 *
 * @param trim the face's own curves
 * @param edge the index of the edge, or -1 if the trim collapses to a point, as at a pole
 * @param isReversed whether the trim runs against the edge
 * @param start the index of the vertex at which the trim starts
 */
public record EdgeUse(Trim trim, int edge, boolean isReversed, int start) {
  /** Returns whether the trim is a single point in space. */
  public boolean isCollapsed() {
    return edge < 0;
  }
}
