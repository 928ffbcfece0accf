package dev.loftsman.topology;

import dev.loftsman.geometry.Curve;
import dev.loftsman.internal.measure.Density;
import dev.loftsman.math.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns sewn faces to agree with their neighbours, and closed pieces to face away from their
 * material.
 */
final class Orientation {
  private static final Density SOLID_ANGLE =
      (x, y, z, nx, ny, nz) -> {
        double squared = x * x + y * y + z * z;
        return squared == 0
            ? 0
            : (x * nx + y * ny + z * nz) / (squared * Math.sqrt(squared) * 4 * Math.PI);
      };

  private final Sewing sewing;
  private final List<Face> faces;
  private final List<Piece> pieces = new ArrayList<>();

  private record Neighbour(int face, boolean isReversed) {}

  /** If {@code keepsSides}, only a piece that is given facing inward can be a cavity. */
  Orientation(Sewing sewing, FaceMeasures measures, boolean keepsSides) {
    this.sewing = sewing;
    faces = new ArrayList<>(sewing.faces());
    List<List<Neighbour>> byEdge =
        sewing.edges().stream().<List<Neighbour>>map(edge -> new ArrayList<>()).toList();
    for (int face = 0; face < faces.size(); face++) {
      for (EdgeUse use : sewing.uses(face).filter(each -> !each.isCollapsed()).toList()) {
        byEdge.get(use.edge()).add(new Neighbour(face, use.isReversed()));
      }
    }
    boolean[] seen = new boolean[faces.size()];
    List<List<Integer>> closed = new ArrayList<>();
    BitSet mayBeCavity = new BitSet();
    for (int first = 0; first < faces.size(); first++) {
      if (!seen[first]) {
        List<Integer> piece = new ArrayList<>(List.of(first));
        seen[first] = true;
        boolean encloses = spread(piece, byEdge, seen);
        Collections.sort(piece);
        double volume =
            !encloses
                ? 0
                : keepsSides ? measures.roughVolume(piece, faces) : measures.volume(piece, faces);
        double size = hull(piece).diagonal();
        // Two sheets back to back are closed, yet hold nothing.
        if (Math.abs(volume) <= 1e-12 * size * size * size) {
          pieces.add(new Piece(piece, false, List.of()));
        } else {
          mayBeCavity.set(closed.size(), !keepsSides || volume < 0);
          closed.add(piece);
          if (volume < 0) {
            flip(piece);
          }
        }
      }
    }
    nest(closed, mayBeCavity, keepsSides);
    pieces.sort(Comparator.comparingInt(piece -> piece.faces().get(0)));
  }

  List<Face> faces() {
    return List.copyOf(faces);
  }

  List<Piece> pieces() {
    return List.copyOf(pieces);
  }

  /** Grows a piece across its edges, and tells whether it is closed and two-sided. */
  private boolean spread(List<Integer> piece, List<List<Neighbour>> byEdge, boolean[] seen) {
    boolean encloses = true;
    for (int next = 0; next < piece.size(); next++) {
      for (EdgeUse use :
          sewing.uses(piece.get(next)).filter(each -> !each.isCollapsed()).toList()) {
        List<Neighbour> pair = byEdge.get(use.edge());
        for (Neighbour neighbour : pair) {
          if (!seen[neighbour.face]) {
            seen[neighbour.face] = true;
            piece.add(neighbour.face);
            if (!agree(pair)) {
              flip(List.of(neighbour.face));
            }
          }
        }
        encloses &= pair.size() == 2 && agree(pair);
      }
    }
    return encloses;
  }

  /** Neighbours agree when, seen from their fronts, they run along their edge in opposite ways. */
  private boolean agree(List<Neighbour> pair) {
    return runsAgainst(pair.get(0)) != runsAgainst(pair.get(1));
  }

  private boolean runsAgainst(Neighbour neighbour) {
    return neighbour.isReversed != faces.get(neighbour.face).isReversed();
  }

  private void flip(List<Integer> piece) {
    piece.forEach(face -> faces.set(face, faces.get(face).reverse()));
  }

  private Box hull(List<Integer> piece) {
    return Shell.hull(piece.stream().map(faces::get).toList());
  }

  /** A closed piece inside an odd number of others is a cavity in the innermost of them. */
  private void nest(List<List<Integer>> closed, BitSet mayBeCavity, boolean keepsSides) {
    if (keepsSides && !mayBeCavity.isEmpty() && mayBeCavity.cardinality() == closed.size() - 1) {
      // With one solid there is no choice, and its control points tell enough.
      List<Integer> solid = closed.get(mayBeCavity.nextClearBit(0));
      Box hull = hull(solid);
      List<List<Integer>> cavities = mayBeCavity.stream().mapToObj(closed::get).toList();
      if (cavities.stream()
          .flatMap(List::stream)
          .flatMap(sewing::uses)
          .allMatch(use -> hull.distanceTo(sewing.vertices().get(use.start())) == 0)) {
        cavities.forEach(this::flip);
        pieces.add(new Piece(solid, true, cavities));
        return;
      }
    }
    List<Box> boxes =
        closed.size() < 2 || mayBeCavity.isEmpty()
            ? List.of()
            : closed.stream()
                .map(
                    piece ->
                        piece.stream()
                            .map(face -> faces.get(face).bounds())
                            .reduce(Box::union)
                            .orElseThrow())
                .toList();
    List<int[]> around =
        IntStream.range(0, closed.size())
            .mapToObj(
                inner ->
                    IntStream.range(0, mayBeCavity.get(inner) ? closed.size() : 0)
                        .filter(
                            outer ->
                                outer != inner
                                    && !(keepsSides && mayBeCavity.get(outer))
                                    && boxes
                                        .get(outer)
                                        .union(boxes.get(inner))
                                        .equals(boxes.get(outer))
                                    && !boxes.get(outer).equals(boxes.get(inner))
                                    && (keepsSides
                                        || encloses(closed.get(outer), closed.get(inner))))
                        .toArray())
            .map(
                all ->
                    keepsSides
                        ? Arrays.stream(all)
                            .boxed()
                            .sorted(Comparator.comparingDouble(i -> boxes.get(i).diagonal()))
                            .limit(1)
                            .mapToInt(i -> i)
                            .toArray()
                        : all)
            .toList();
    for (int i = 0; i < closed.size(); i++) {
      int outer = i;
      if (around.get(outer).length % 2 == 0) {
        List<List<Integer>> cavities =
            mayBeCavity.stream()
                .filter(
                    inner ->
                        around.get(inner).length == around.get(outer).length + 1
                            && Arrays.stream(around.get(inner)).anyMatch(k -> k == outer))
                .mapToObj(closed::get)
                .toList();
        cavities.forEach(this::flip);
        pieces.add(new Piece(closed.get(outer), true, cavities));
      }
    }
  }

  /**
   * Tries points on the inner piece's edges, by the share of all directions in which each sees the
   * outer.
   */
  private boolean encloses(List<Integer> outer, List<Integer> inner) {
    List<Curve> curves =
        inner.stream().flatMap(sewing::uses).map(use -> use.trim().inSpace()).toList();
    int tried = Math.min(curves.size(), 8);
    // Quadrature holds a flux to nine digits of a volume, and three digits of the share are enough.
    double size = hull(outer).diagonal();
    double scale = 1e-6 * size * size * size;
    Density density = (x, y, z, nx, ny, nz) -> scale * SOLID_ANGLE.flux(x, y, z, nx, ny, nz);
    return IntStream.range(0, tried)
        .mapToObj(i -> curves.get(i * curves.size() / tried))
        .map(curve -> curve.point(curve.domain().at(0.5)))
        .allMatch(
            point ->
                outer.stream()
                        .mapToDouble(face -> faces.get(face).integrate(point, density)[1])
                        .sum()
                    > 0.75 * scale);
  }
}
