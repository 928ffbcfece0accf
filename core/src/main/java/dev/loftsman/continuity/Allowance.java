package dev.loftsman.continuity;

/** How far two sides may differ: an angle in degrees, and a share of their curvature. */
record Allowance(double angle, double curvature) {
  static final Allowance STANDARD = new Allowance(1e-3, 1e-4);
}
