package dev.loftsman.construct;

import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Surface;
import dev.loftsman.internal.Numbers;
import dev.loftsman.internal.Points;
import dev.loftsman.math.Approximation;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Vec3;
import dev.loftsman.spline.Spline;
import java.util.Arrays;
import java.util.List;

/**
 * Skins a surface through sections: u runs along them and v across. Immutable: each option returns
 * a new loft.
 *
 * <p>Sections may differ in degree, knots, start and direction. By default they are turned to run
 * the same way, and their corners and leading edges are matched, with the least twist. The first
 * section keeps its start and direction. The surface holds every section exactly, unless merging
 * their knots would make the net more than four times as long as the longest; it then holds the
 * tolerance.
 */
public final class Loft {
  private final List<Curve> sections;
  private final int degree;
  private final boolean align;
  private final double tolerance;

  /**
   * A lofted surface.
   *
   * @param surface the surface, on [0, 1] x [0, 1]
   * @param error a bound on its distance from any point of a section; 0 if it is exact
   * @param reversed the indices of the sections that were turned round
   * @param restarted the indices of the closed sections that were started at another point
   */
  public record Result(
      Surface surface, double error, List<Integer> reversed, List<Integer> restarted) {
    /** Copies the lists. */
    public Result {
      reversed = List.copyOf(reversed);
      restarted = List.copyOf(restarted);
    }
  }

  private Loft(List<Curve> sections, int degree, boolean align, double tolerance) {
    this.sections = sections;
    this.degree = degree;
    this.align = align;
    this.tolerance = tolerance;
  }

  /** Starts a loft through two or more sections, in order. */
  public static Loft through(Curve... sections) {
    return through(List.of(sections));
  }

  /** Starts a loft through two or more sections, in order. */
  public static Loft through(List<Curve> sections) {
    if (sections.size() < 2) {
      throw new GeometryException(
          "a loft needs at least 2 curves, but there are " + sections.size());
    }
    return new Loft(List.copyOf(sections), 0, true, 1e-6 * Chain.hull(sections).diagonal());
  }

  /** Sets the degree across the sections. The default is 3, or lower for too few sections. */
  public Loft degree(int degree) {
    if (Fitting.checkDegree(degree) >= sections.size()) {
      throw new GeometryException(
          "degree "
              + degree
              + " needs at least "
              + (degree + 1)
              + " curves, but there are "
              + sections.size()
              + "; add curves or lower the degree");
    }
    return new Loft(sections, degree, align, tolerance);
  }

  /** With false, points of equal parameter are joined, just as the sections are given. */
  public Loft align(boolean align) {
    return new Loft(sections, degree, align, tolerance);
  }

  /** Sets how far from a section the surface may lie. The default is 1e-6 of the diagonal. */
  public Loft tolerance(double tolerance) {
    return new Loft(sections, degree, align, Numbers.requirePositive("the tolerance", tolerance));
  }

  /** Builds the surface. */
  public Result build() {
    Alignment alignment =
        align ? Alignment.of(sections) : new Alignment(sections, List.of(), List.of());
    Approximation<List<Spline>> shared =
        SharedBasis.of(Homogeneous.lifted(alignment.curves()), tolerance);
    Spline skin =
        Homogeneous.across(shared.value(), Fitting.along(degree, stations(shared.value()), false));
    if (skin.dimension() == 4
        && Arrays.stream(skin.coordinates(3, 1).coefficients()).anyMatch(w -> w <= 0)) {
      throw new GeometryException(
          "the sections' weights differ too much for their spacing; space them more evenly, or use"
              + " degree 1");
    }
    return new Result(
        Surface.of(skin), shared.error(), alignment.reversed(), alignment.restarted());
  }

  /** Spaces v by the mean distance between the nets of neighbouring sections. */
  private static double[] stations(List<Spline> sections) {
    List<List<Vec3>> nets = sections.stream().map(section -> Curve.of(section).points()).toList();
    PointGrid grid = PointGrid.of(nets.size(), Points.flattenGrid(nets));
    for (int i = 1; i < nets.size(); i++) {
      if (grid.areSame(0, i - 1, i)) {
        throw new GeometryException(
            "curves "
                + i
                + " and "
                + (i + 1)
                + " of the loft are the same; move one or leave it out");
      }
    }
    return grid.parameters(0, Spacing.CHORD, false);
  }
}
