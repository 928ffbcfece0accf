package dev.loftsman.topology;

import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Surface;
import dev.loftsman.internal.BezierPatch;
import dev.loftsman.internal.Flattening;
import dev.loftsman.internal.Numbers;
import dev.loftsman.internal.Points;
import dev.loftsman.internal.Polygons;
import dev.loftsman.internal.measure.Extremes;
import dev.loftsman.math.Box;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/** Trim loops as regions of a surface's domain. */
final class TrimLoops {
  private TrimLoops() {}

  /** The loops, checked, and turned so that the face lies on their left. */
  static List<List<Trim>> checked(Surface surface, List<List<Trim>> loops) {
    if (loops.isEmpty() || loops.stream().anyMatch(List::isEmpty)) {
      throw new GeometryException(
          "a trimmed face needs at least one loop, and each loop at least one curve");
    }
    Interval u = surface.domain(Direction.U);
    Interval v = surface.domain(Direction.V);
    Box domain = new Box(Vec3.of(u.start(), v.start()), Vec3.of(u.end(), v.end()));
    double slack = 1e-5 * domain.diagonal();
    List<List<Trim>> oriented = new ArrayList<>();
    List<List<Vec3>> rings = new ArrayList<>();
    for (List<Trim> loop : loops) {
      String name = "trim loop " + (oriented.size() + 1);
      for (int i = 0; i < loop.size(); i++) {
        Vec3 end = loop.get(i).inDomain().end();
        double gap = end.distanceTo(loop.get((i + 1) % loop.size()).inDomain().start());
        if (gap > slack) {
          throw new GeometryException(
              name
                  + " is open by "
                  + Numbers.brief(gap)
                  + " after curve "
                  + (i + 1)
                  + ", at "
                  + end);
        }
      }
      List<Vec3> ring = ring(loop, 1e-4);
      double area = Points.areaVector(ring).z();
      if (area == 0 || ring.stream().anyMatch(point -> domain.distanceTo(point) > slack)) {
        throw new GeometryException(
            name + (area == 0 ? " encloses nothing" : " leaves the surface's domain"));
      }
      if (!rings.isEmpty()
          && !Polygons.of(rings.subList(0, 1))
              .intersects(Polygons.point(ring.get(0).x(), ring.get(0).y()))) {
        throw new GeometryException(name + " is a hole, but lies outside the first loop");
      }
      oriented.add(
          (area > 0) == rings.isEmpty()
              ? List.copyOf(loop)
              : IntStream.range(0, loop.size())
                  .mapToObj(i -> loop.get(loop.size() - 1 - i).reverse())
                  .toList());
      rings.add(ring);
    }
    return List.copyOf(oriented);
  }

  static Extremes.Region region(Surface surface, List<List<Trim>> loops) {
    PreparedGeometry area =
        PreparedGeometryFactory.prepare(
            Polygons.of(loops.stream().map(loop -> ring(loop, 1e-6)).toList()));
    double uSmall = 1e-5 * surface.domain(Direction.U).length();
    double vSmall = 1e-5 * surface.domain(Direction.V).length();
    return new Extremes.Region() {
      @Override
      public boolean contains(double u, double v) {
        return area.intersects(Polygons.point(u, v));
      }

      @Override
      public boolean mayOverlap(BezierPatch patch) {
        Geometry cell = Polygons.rectangle(patch.u0(), patch.u1(), patch.v0(), patch.v1());
        boolean isThin = patch.u1() - patch.u0() < uSmall || patch.v1() - patch.v0() < vSmall;
        return isThin ? area.contains(cell) : area.intersects(cell);
      }
    };
  }

  private static List<Vec3> ring(List<Trim> loop, double share) {
    return Flattening.ring(loop.stream().map(Trim::inDomain).toList(), share);
  }
}
