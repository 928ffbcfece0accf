package dev.loftsman.ruling;

import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Side;
import dev.loftsman.geometry.Surface;
import dev.loftsman.internal.CurveSearch;
import dev.loftsman.internal.search.Faces;
import dev.loftsman.internal.search.Region;
import dev.loftsman.math.Transform;
import dev.loftsman.math.Vec3;
import dev.loftsman.topology.Face;
import dev.loftsman.topology.Trim;

/**
 * A face on no more of its surface than it uses, moved to the origin so that little is lost to
 * rounding. Its boundary is the image of the trims in the domain, and so lies on the surface.
 */
final class LocalFace {
  /** So many halvings of the step between two samples reach rounding. */
  static final int HALVINGS = 48;

  final Surface surface;
  final Face face;
  final Vec3 offset;
  final double size;

  /** The rounding of the face where it stood. */
  final double noise;

  private final Region region;

  LocalFace(Face given) {
    Surface used = Faces.usedSurface(given);
    offset = used.controlBounds().center();
    noise = 16 * used.controlBounds().resolution();
    Transform move = Transform.translation(offset.times(-1));
    surface = used.transform(move);
    face = given.transform(move);
    size = surface.bounds().diagonal();
    region = Region.of(given);
  }

  boolean contains(double u, double v) {
    return !face.isTrimmed() || region.contains(u, v);
  }

  /** Parameters that include both ends and every knot, and determine the shape between them. */
  double[] samples(Direction direction, int least) {
    Curve edge = surface.edge(direction == Direction.U ? Side.V0 : Side.U0);
    return CurveSearch.samples(edge, edge.degree() + 1, least);
  }

  /** Parameters of a trim that resolve both it and the surface under it. */
  double[] samples(Trim trim) {
    int knots = surface.basis(Direction.U).size() + surface.basis(Direction.V).size();
    return CurveSearch.samples(trim.inDomain(), 8, 128 + 4 * knots);
  }

  /** The parameters of a point of a trim. */
  Vec3 place(Trim trim, double t) {
    return Faces.clamp(surface, trim.inDomain().point(t));
  }

  Vec3 point(Trim trim, double t) {
    return Faces.point(surface, trim.inDomain().point(t));
  }
}
