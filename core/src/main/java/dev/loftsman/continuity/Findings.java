package dev.loftsman.continuity;

import dev.loftsman.math.Vec3;
import java.util.List;

/**
 * What a {@link ContinuityCheck} found, in the order of the faces.
 *
 * @param seams where faces meet, and the knot lines that are less than C2
 * @param freeEdges the pieces of boundary that meet nothing, those of near misses included
 * @param nearMisses pairs of free edges that run close beside each other
 * @param collapsedEdges edges that are a single point, as at a pole
 * @param folds one place on each face whose normal turns over
 * @param gapAllowed the distance within which edges were taken to meet
 */
public record Findings(
    List<Seam> seams,
    List<Stretch> freeEdges,
    List<NearMiss> nearMisses,
    List<Stretch> collapsedEdges,
    List<Fold> folds,
    double gapAllowed) {
  /** Two edges that were probably meant to meet, and the widest gap between them. */
  public record NearMiss(Stretch first, Stretch second, Worst gap) {}

  /** A place where a face doubles back on itself. */
  public record Fold(int face, double u, double v, Vec3 point) {}

  /** Copies the lists. */
  public Findings {
    seams = List.copyOf(seams);
    freeEdges = List.copyOf(freeEdges);
    nearMisses = List.copyOf(nearMisses);
    collapsedEdges = List.copyOf(collapsedEdges);
    folds = List.copyOf(folds);
  }
}
