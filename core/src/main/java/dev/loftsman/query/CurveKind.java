package dev.loftsman.query;

/**
 * What a smooth stretch of a cut is. Each conic stands for its arcs too. Later versions may add
 * kinds.
 */
public enum CurveKind {
  /** A straight segment. */
  LINE,
  /** A circle. */
  CIRCLE,
  /** An ellipse that is no circle. */
  ELLIPSE,
  /** A parabola. */
  PARABOLA,
  /** One branch of a hyperbola. */
  HYPERBOLA,
  /** Any other curve. */
  SPLINE
}
