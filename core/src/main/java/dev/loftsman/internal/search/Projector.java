package dev.loftsman.internal.search;

import dev.loftsman.geometry.Direction;
import dev.loftsman.geometry.Surface;
import dev.loftsman.internal.eval.PointEvaluator;
import dev.loftsman.math.Box;
import dev.loftsman.math.Interval;
import dev.loftsman.math.Transform;
import dev.loftsman.math.Vec3;
import dev.loftsman.spline.Basis;
import dev.loftsman.spline.Spline;
import java.util.Arrays;
import java.util.List;

/**
 * Descends from a seed to a locally closest point of a surface, by Newton's method within a
 * rectangle of the domain. It allocates nothing; each thread needs its own {@link #copy}.
 */
public final class Projector {
  private static final int MOST_STEPS = 60;

  // A step of no more than this many roundings ends the descent.
  private static final int SETTLED = 64;

  private final PointEvaluator evaluator;
  private final Vec3 center;
  private final double noise;
  private final double leastArea;
  private final Interval uDomain;
  private final Interval vDomain;
  private final double[] jet = new double[18];
  private double u;
  private double v;
  private double pointX;
  private double pointY;
  private double pointZ;
  private double crossX;
  private double crossY;
  private double crossZ;
  private double stepU;
  private double stepV;
  private double stepLength;
  private boolean isConverged;

  private Projector(
      PointEvaluator evaluator,
      Vec3 center,
      double noise,
      double leastArea,
      Interval uDomain,
      Interval vDomain) {
    this.evaluator = evaluator;
    this.center = center;
    this.noise = noise;
    this.leastArea = leastArea;
    this.uDomain = uDomain;
    this.vDomain = vDomain;
  }

  public static Projector of(Surface surface) {
    Box hull = surface.controlBounds();
    return of(surface.transform(Transform.translation(hull.center().times(-1))).spline(), hull);
  }

  /** For a surface that has been moved from its hull's centre to the origin. */
  static Projector of(Spline centred, Box hull) {
    return new Projector(
        PointEvaluator.of(centred),
        hull.center(),
        4e-15 * hull.diagonal(),
        1e4 * hull.resolution() * hull.diagonal(),
        centred.basis(0).domain(),
        centred.basis(1).domain());
  }

  /** One that shares an evaluator, and stops as soon as it is within a distance of the foot. */
  public static Projector rough(PointEvaluator evaluator, Surface surface, double accuracy) {
    return new Projector(
        evaluator,
        Vec3.ZERO,
        accuracy / SETTLED,
        0,
        surface.basis(Direction.U).domain(),
        surface.basis(Direction.V).domain());
  }

  /** A curve as a surface that does not change with v, which is how it is projected on. */
  public static Spline strip(Spline curve) {
    double[] once = curve.coefficients();
    int dimension = curve.dimension();
    double[] twice = new double[2 * once.length];
    Arrays.setAll(twice, k -> once[k / (2 * dimension) * dimension + k % dimension]);
    return Spline.of(List.of(curve.basis(0), Basis.bezier(1)), dimension, twice);
  }

  public Projector copy() {
    return new Projector(evaluator.copy(), center, noise, leastArea, uDomain, vDomain);
  }

  /** Returns the distance reached, which is never more than the seed's. */
  public double project(double x, double y, double z, double seedU, double seedV) {
    return projectWithin(
        x, y, z, seedU, seedV, uDomain.start(), uDomain.end(), vDomain.start(), vDomain.end());
  }

  public double project(Vec3 target, double seedU, double seedV) {
    return project(target.x(), target.y(), target.z(), seedU, seedV);
  }

  /** As {@link #project}, within [u0, u1] x [v0, v1], which may be a segment. */
  public double projectWithin(
      double x,
      double y,
      double z,
      double seedU,
      double seedV,
      double u0,
      double u1,
      double v0,
      double v1) {
    double localX = x - center.x();
    double localY = y - center.y();
    double localZ = z - center.z();
    // Just below an upper end, so that the derivatives are those of the inside.
    double lastU = u1 > u0 ? Math.nextDown(u1) : u1;
    double lastV = v1 > v0 ? Math.nextDown(v1) : v1;
    double tryU = clamp(seedU, u0, u1);
    double tryV = clamp(seedV, v0, v1);
    double least = Double.POSITIVE_INFINITY;
    double share = 1;
    isConverged = false;
    for (int step = 0; step < MOST_STEPS && !isConverged; step++) {
      evaluator.secondOrder(tryU < lastU ? tryU : lastU, tryV < lastV ? tryV : lastV, jet);
      double dx = jet[0] - localX;
      double dy = jet[1] - localY;
      double dz = jet[2] - localZ;
      double distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
      double rounding = noise + 1e-15 * distance;
      if (distance <= least + rounding || step == 0) {
        boolean isStalled = distance >= least - rounding && share < 1;
        least = distance;
        u = tryU;
        v = tryV;
        pointX = jet[0];
        pointY = jet[1];
        pointZ = jet[2];
        crossX = jet[4] * jet[8] - jet[5] * jet[7];
        crossY = jet[5] * jet[6] - jet[3] * jet[8];
        crossZ = jet[3] * jet[7] - jet[4] * jet[6];
        chooseStep(dx, dy, dz, u0, u1, v0, v1);
        isConverged = stepLength <= SETTLED * rounding;
        if (isStalled) {
          break;
        }
        share = 1;
      } else {
        share /= 3;
      }
      tryU = clamp(u + share * stepU, u0, u1);
      tryV = clamp(v + share * stepV, v0, v1);
      isConverged |= share == 1 && tryU == u && tryV == v;
    }
    return least;
  }

  private static double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }

  /** Newton's step where the distance is convex, and else that to the foot on the tangent plane. */
  private void chooseStep(
      double dx, double dy, double dz, double u0, double u1, double v0, double v1) {
    double[] j = jet;
    double slopeU = j[3] * dx + j[4] * dy + j[5] * dz;
    double slopeV = j[6] * dx + j[7] * dy + j[8] * dz;
    double e = j[3] * j[3] + j[4] * j[4] + j[5] * j[5];
    double f = j[3] * j[6] + j[4] * j[7] + j[5] * j[8];
    double g = j[6] * j[6] + j[7] * j[7] + j[8] * j[8];
    double uu = e + (j[9] * dx + j[10] * dy + j[11] * dz);
    double uv = f + (j[12] * dx + j[13] * dy + j[14] * dz);
    double vv = g + (j[15] * dx + j[16] * dy + j[17] * dz);
    // A parameter stays if it presses against its limit, or moves nothing, as at a pole.
    boolean movesU = (slopeU > 0 ? u > u0 : u < u1) && e * (u1 - u0) * (u1 - u0) > noise * noise;
    boolean movesV = (slopeV > 0 ? v > v0 : v < v1) && g * (v1 - v0) * (v1 - v0) > noise * noise;
    if (movesU && movesV) {
      boolean isConvex = uu > 0 && uu * vv - uv * uv > 1e-12 * e * g;
      double a = isConvex ? uu : Math.max(e, uu);
      double b = isConvex ? uv : f * (1 - 1e-9);
      double c = isConvex ? vv : Math.max(g, vv);
      double scale = 1 / (a * c - b * b);
      stepU = (b * slopeV - c * slopeU) * scale;
      stepV = (b * slopeU - a * slopeV) * scale;
      movesU = stepU < 0 ? u > u0 : u < u1;
      movesV = !movesU || (stepV < 0 ? v > v0 : v < v1);
    }
    if (!movesU || !movesV) {
      stepU = movesU ? -slopeU / (uu > 1e-12 * e ? uu : e) : 0;
      stepV = movesV ? -slopeV / (vv > 1e-12 * g ? vv : g) : 0;
    }
    double excess =
        Math.max(
            Math.abs(stepU) / (u1 > u0 ? u1 - u0 : 1), Math.abs(stepV) / (v1 > v0 ? v1 - v0 : 1));
    if (excess > 1) {
      stepU /= excess;
      stepV /= excess;
    }
    stepLength = Math.sqrt(e * stepU * stepU + g * stepV * stepV);
  }

  public double u() {
    return u;
  }

  public double v() {
    return v;
  }

  public Vec3 point() {
    return Vec3.of(pointX + center.x(), pointY + center.y(), pointZ + center.z());
  }

  /** The cross product of the two derivatives at the point; zero where it is only rounding. */
  public Vec3 cross() {
    Vec3 cross = Vec3.of(crossX, crossY, crossZ);
    double area = cross.length() * uDomain.length() * vDomain.length();
    return area > leastArea ? cross : Vec3.ZERO;
  }

  /** Whether the descent ended where no small move within the rectangle comes closer. */
  public boolean isConverged() {
    return isConverged;
  }
}
