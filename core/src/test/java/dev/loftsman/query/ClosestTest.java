package dev.loftsman.query;

import static dev.loftsman.Cases.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.loftsman.Cases;
import dev.loftsman.Cases.Placement;
import dev.loftsman.construct.Curves;
import dev.loftsman.construct.Primitives;
import dev.loftsman.construct.Surfaces;
import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Shape;
import dev.loftsman.geometry.Surface;
import dev.loftsman.geometry.SurfaceEvaluator;
import dev.loftsman.geometry.SurfaceSamples;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Parallelism;
import dev.loftsman.math.Vec3;
import dev.loftsman.spline.Basis;
import dev.loftsman.topology.Face;
import dev.loftsman.topology.Shell;
import dev.loftsman.topology.Trim;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

class ClosestTest {
  private static double bruteForce(Surface surface, Vec3 target, BiPredicate<Double, Double> kept) {
    double[] us = surface.domain(Direction.U).samples(121);
    double[] vs = surface.domain(Direction.V).samples(121);
    SurfaceSamples grid =
        SurfaceEvaluator.of(surface).grid(us, vs, SurfaceSamples.allocate(121, 121));
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < us.length; i++) {
      for (int j = 0; j < vs.length; j++) {
        if (kept.test(us[i], vs[j])) {
          least = Math.min(least, grid.point(i, j).distanceTo(target));
        }
      }
    }
    return least;
  }

  /** A net of random points, which folds and crosses itself, and has many local minima. */
  private static Surface tangle(Random random) {
    Basis u = Cases.basis(random, 1 + random.nextInt(5));
    Basis v = Cases.basis(random, 1 + random.nextInt(4));
    double[][] weights = new double[u.size()][v.size()];
    for (double[] row : weights) {
      Arrays.setAll(row, j -> Math.exp(2 * random.nextDouble()));
    }
    return Surface.of(
        u,
        v,
        IntStream.range(0, u.size()).mapToObj(i -> Cases.points(random, v.size())).toList(),
        weights);
  }

  @ParameterizedTest
  @MethodSource("dev.loftsman.Cases#placements")
  void aRemotePointIsOutsideASphereAndNearestToItsFacingSide(Placement place) {
    Vec3 center = place.transform().apply(Vec3.ZERO);
    double radius = place.scale();
    Closest closest = Closest.of(Primitives.sphere(center, Vec3.Z, radius));
    Random random = new Random(1);
    for (int power = 6; power <= 100; power++) {
      Vec3 direction = Cases.point(random).unit();
      double far = Math.pow(10, power) * radius;
      Foot foot = closest.to(center.plus(direction.times(far)));
      assertThat(foot.signedDistance()).isCloseTo(far - radius, within(1e-14 * far));
      assertThat(foot.point().distanceTo(center.plus(direction.times(radius))))
          .isLessThan(1e-3 * radius);
    }
  }

  /** With steep weights, where the excess is least depends on the distance that is to be beaten. */
  @Test
  void aPointOfASurfaceWithUnevenWeightsIsItsOwnClosest() {
    Random random = new Random(1);
    for (int shape = 0; shape < 60; shape++) {
      Curve profile =
          Curve.of(
              Basis.uniform(1, 5),
              IntStream.range(0, 5)
                  .mapToObj(i -> Vec3.of(0.1 + random.nextDouble(), 0, 0.2 * i))
                  .toList(),
              random.doubles(5).map(w -> Math.exp(3 * w)).toArray());
      Surface turned = Surfaces.revolve(profile, Vec3.ZERO, Vec3.Z, 360);
      Closest closest = Closest.of(turned);
      for (int k = 0; k < 300; k++) {
        Vec3 point = turned.point(random.nextDouble(), random.nextDouble());
        assertThat(closest.to(point).distance()).as("shape %d", shape).isLessThan(1e-6);
      }
    }
  }

  @RepeatedTest(40)
  void noSampleOfASurfaceIsCloser(RepetitionInfo repetition) {
    Random random = Cases.random(repetition);
    Surface surface = random.nextBoolean() ? tangle(random) : Cases.surface(random);
    Closest closest = Closest.of(surface);
    for (int k = 0; k < 25; k++) {
      Vec3 target = Cases.point(random).times(k % 5 == 0 ? 10 : 1);
      Foot foot = closest.to(target);
      assertNear(foot.point(), surface.point(foot.at().u(), foot.at().v()), 1e-11);
      assertThat(foot.distance())
          .isCloseTo(foot.point().distanceTo(target), within(1e-12))
          .isLessThanOrEqualTo(bruteForce(surface, target, (u, v) -> true) + 1e-9);
      Vec3 on =
          surface.point(
              surface.domain(Direction.U).at(random.nextDouble()),
              surface.domain(Direction.V).at(random.nextDouble()));
      assertThat(closest.to(on).distance()).isLessThan(1e-9);
    }
  }

  @RepeatedTest(30)
  void noSampleOfACurveIsCloser(RepetitionInfo repetition) {
    Random random = Cases.random(repetition);
    Curve curve = Cases.curve(random);
    List<Vec3> samples =
        Arrays.stream(curve.domain().samples(3001)).mapToObj(curve::point).toList();
    for (Vec3 target : Cases.points(random, 20)) {
      Foot foot = Closest.of(curve).to(target);
      assertNear(foot.point(), curve.point(foot.at().u()), 1e-11);
      assertThat(foot.distance())
          .isLessThanOrEqualTo(
              samples.stream().mapToDouble(target::distanceTo).min().orElseThrow() + 1e-10);
      assertThat(foot.at().face()).isEqualTo(-1);
    }
  }

  @RepeatedTest(20)
  void aTrimmedFaceOffersOnlyWhatIsLeft(RepetitionInfo repetition) {
    Random random = Cases.random(repetition);
    Surface surface =
        (random.nextBoolean() ? tangle(random) : Cases.surface(random))
            .withDomain(Direction.U, Interval.UNIT)
            .withDomain(Direction.V, Interval.UNIT);
    Vec3 middle = Vec3.of(0.5, 0.5);
    Vec3 hole = Vec3.of(0.55, 0.45);
    Face face =
        Face.trimmed(
            surface,
            List.of(
                List.of(Trim.on(surface, Curves.circle(middle, 0.45, Vec3.Z), 1e-5)),
                List.of(Trim.on(surface, Curves.circle(hole, 0.2, Vec3.Z), 1e-5))));
    Closest closest = Closest.of(face);
    for (Vec3 target : Cases.points(random, 25)) {
      Foot foot = closest.to(target);
      Vec3 at = Vec3.of(foot.at().u(), foot.at().v());
      assertThat(at.distanceTo(middle)).isLessThan(0.45 + 1e-9);
      assertThat(at.distanceTo(hole)).isGreaterThan(0.2 - 1e-9);
      assertNear(foot.point(), surface.point(foot.at().u(), foot.at().v()), 5e-5);
      assertThat(foot.distance())
          .isLessThan(
              5e-5
                  + bruteForce(
                      surface,
                      target,
                      (u, v) ->
                          Vec3.of(u, v).distanceTo(middle) < 0.45
                              && Vec3.of(u, v).distanceTo(hole) > 0.2));
    }
  }

  static List<Placement> placements() {
    return Cases.placements();
  }

  private static void assertSigned(
      Shape shape, Placement placement, List<Vec3> targets, ToDoubleFunction<Vec3> formula) {
    List<Foot> feet =
        Closest.of(shape.transform(placement.transform()))
            .to(targets.stream().map(placement.transform()::apply).toList());
    for (int i = 0; i < targets.size(); i++) {
      assertThat(feet.get(i).signedDistance() / placement.scale())
          .as("at " + targets.get(i))
          .isCloseTo(
              formula.applyAsDouble(targets.get(i)),
              within(1e-9 + 20 * placement.noise() / placement.scale()));
    }
  }

  private static List<Vec3> targets(Vec3... special) {
    Random random = new Random(7);
    return Stream.concat(
            Arrays.stream(special),
            Stream.generate(
                    () ->
                        Vec3.of(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                            .times(1.5))
                .limit(300))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("placements")
  void polesSeamsAndCentresHaveTheirDistances(Placement placement) {
    List<Vec3> targets =
        targets(
            Vec3.ZERO,
            Vec3.Z.times(3),
            Vec3.Z.times(-0.5),
            Vec3.of(1e-7, -2e-7, 2),
            Vec3.of(2, 0, 0),
            Vec3.of(3, 0.05, 0.1),
            Vec3.of(3, -0.05, 0.1),
            Vec3.of(1e-6, 0, 0));
    assertSigned(
        Shell.of(Primitives.sphere(Vec3.ZERO, Vec3.Z, 1)), placement, targets, p -> p.length() - 1);
    assertSigned(
        Shell.of(Primitives.torus(Vec3.ZERO, Vec3.Z, 2, 0.5)),
        placement,
        targets,
        p -> Math.hypot(Math.hypot(p.x(), p.y()) - 2, p.z()) - 0.5);
  }

  @ParameterizedTest
  @MethodSource("placements")
  void theSignHoldsAtSharpEdgesCornersAndAnApex(Placement placement) {
    List<Vec3> wedge =
        List.of(
            Vec3.of(-1, -0.05),
            Vec3.of(1, 0),
            Vec3.of(-1, 0.05),
            Vec3.of(-0.5, 0),
            Vec3.of(-1, -0.05));
    Shell prism = Shell.of(Surfaces.extrude(Curves.polyline(wedge), Vec3.Z)).capped();
    assertSigned(
        prism,
        placement,
        targets(Vec3.of(0, 0, 0.5), Vec3.of(-0.499, 0, 0.5), Vec3.of(2, 1, 2)),
        p -> {
          double flat = toPolygon(wedge, p.x(), p.y());
          double height = Math.abs(p.z() - 0.5) - 0.5;
          return Math.hypot(Math.max(flat, 0), Math.max(height, 0))
              + Math.min(0, Math.max(flat, height));
        });
    List<Vec3> outline =
        List.of(Vec3.of(-0.1, 0), Vec3.of(0.1, 0), Vec3.of(0, 1), Vec3.of(-0.1, 0));
    Shell needle = Shell.of(Primitives.cone(Vec3.ZERO, Vec3.Z, 0.1, 0, 1)).capped();
    assertSigned(
        needle,
        placement,
        targets(Vec3.of(0, 0, 0.5), Vec3.of(0, 0, 2)),
        p -> toPolygon(outline, Math.hypot(p.x(), p.y()), p.z()));
  }

  @ParameterizedTest
  @MethodSource("placements")
  void theSignHoldsWhereAKnotLineEndsOnASharpRim(Placement placement) {
    List<Vec3> outline = List.of(Vec3.of(-1, 0), Vec3.of(1, 0), Vec3.of(0, 0.2), Vec3.of(-1, 0));
    Shell lid = Shell.of(Primitives.cone(Vec3.ZERO, Vec3.Z, 1, 0, 0.2)).capped();
    assertSigned(
        lid,
        placement,
        targets(
            Vec3.of(1.1, 0, -0.5),
            Vec3.of(0, 1.1, -0.5),
            Vec3.of(-1.2, 0, 0.5),
            Vec3.of(0, -1.02, -1)),
        p -> toPolygon(outline, Math.hypot(p.x(), p.y()), p.z()));
  }

  private static double toPolygon(List<Vec3> ring, double x, double y) {
    Polygon polygon =
        new GeometryFactory()
            .createPolygon(
                ring.stream().map(p -> new Coordinate(p.x(), p.y())).toArray(Coordinate[]::new));
    Geometry point = new GeometryFactory().createPoint(new Coordinate(x, y));
    return polygon.getBoundary().distance(point) * (polygon.contains(point) ? -1 : 1);
  }

  @Test
  @Timeout(60)
  void trimsAlongKnotsAndOffTheSurfaceEndTheSearch() {
    Surface tube = Primitives.cylinder(Vec3.ZERO, Vec3.Z, 1, 1);
    List<Vec3> corners = List.of(Vec3.of(0, 0), Vec3.of(0.25, 0), Vec3.of(0.25, 1), Vec3.of(0, 1));
    List<Trim> loop =
        IntStream.range(0, 4)
            .mapToObj(
                i -> Trim.on(tube, Curves.line(corners.get(i), corners.get((i + 1) % 4)), 1e-7))
            .map(trim -> new Trim(trim.inDomain(), trim.inSpace().scale(1 + 1e-5)))
            .toList();
    Closest closest = Closest.of(Face.trimmed(tube, List.of(loop)));
    for (Vec3 target :
        targets(
            Vec3.of(0, 0, 0.5),
            Vec3.of(0, 0, 1),
            Vec3.of(0, 1, 1),
            Vec3.of(0, 2, 0.5),
            Vec3.of(0, 0, 3))) {
      double angle = Math.atan2(target.y(), target.x());
      double nearest =
          angle < -0.75 * Math.PI ? Math.PI / 2 : Math.max(0, Math.min(Math.PI / 2, angle));
      assertThat(closest.to(target).distance())
          .isCloseTo(
              target.distanceTo(
                  Vec3.of(Math.cos(nearest), Math.sin(nearest), Interval.UNIT.clamp(target.z()))),
              within(2e-5));
    }
  }

  @Test
  void theClosestPointMayBeOnTheBoundary() {
    Surface square = Primitives.plane(Vec3.ZERO, Vec3.Y.times(8), Vec3.Z.times(8));
    assertNear(Closest.of(square).to(Vec3.of(3, 4, 50)).point(), Vec3.of(0, 4, 8), 1e-12);
  }

  @Test
  void threadsDoNotChangeTheAnswer() {
    Closest closest = Closest.of(List.of(tangle(new Random(3)), Cases.curve(new Random(4))));
    assertThat(Parallelism.withThreads(4, () -> closest.to(targets())))
        .isEqualTo(targets().stream().map(closest::to).toList())
        .extracting(Foot::shape)
        .contains(0, 1);
  }
}
