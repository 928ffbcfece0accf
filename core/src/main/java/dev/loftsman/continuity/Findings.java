package dev.loftsman.continuity;

import dev.loftsman.math.Vec3;
import java.util.List;

/** What a {@link ContinuityCheck} found, in the order of the faces. Immutable. */
public final class Findings {
  private final List<Seam> seams;
  private final List<Stretch> freeEdges;
  private final List<NearMiss> nearMisses;
  private final List<Stretch> collapsedEdges;
  private final List<Fold> folds;
  private final double tolerance;

  Findings(
      List<Seam> seams,
      List<Stretch> freeEdges,
      List<NearMiss> nearMisses,
      List<Stretch> collapsedEdges,
      List<Fold> folds,
      double tolerance) {
    this.seams = List.copyOf(seams);
    this.freeEdges = List.copyOf(freeEdges);
    this.nearMisses = List.copyOf(nearMisses);
    this.collapsedEdges = List.copyOf(collapsedEdges);
    this.folds = List.copyOf(folds);
    this.tolerance = tolerance;
  }

  /** Returns where faces meet, and the knot lines that are less than C2. */
  public List<Seam> seams() {
    return seams;
  }

  /** Returns the pieces of boundary that meet nothing, those of near misses included. */
  public List<Stretch> freeEdges() {
    return freeEdges;
  }

  /** Returns the pairs of free edges that run close beside each other. */
  public List<NearMiss> nearMisses() {
    return nearMisses;
  }

  /** Returns the edges that are a single point, as at a pole. */
  public List<Stretch> collapsedEdges() {
    return collapsedEdges;
  }

  /** Returns one place on each face whose normal was seen to turn over. */
  public List<Fold> folds() {
    return folds;
  }

  /** Returns the distance within which edges were taken to meet. */
  public double tolerance() {
    return tolerance;
  }

  /** Two edges that were probably meant to meet, and the widest gap between them. */
  public record NearMiss(Stretch first, Stretch second, Worst gap) {}

  /** A place where a face doubles back on itself. */
  public record Fold(int face, double u, double v, Vec3 point) {}
}
