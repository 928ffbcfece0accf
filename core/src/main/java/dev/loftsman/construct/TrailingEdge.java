package dev.loftsman.construct;

/** How an airfoil with an open trailing edge is closed. */
public enum TrailingEdge {
  /** By a straight segment. */
  BLUNT,
  /** By pinching the two sides together, with a correction that fades as the fourth power of x. */
  SHARP
}
