package dev.loftsman.io.picture;

/**
 * How a picture colours surfaces. All but the first evaluate the exact surface at every sample.
 * Later versions may add more.
 */
public enum Shading {
  /** A lit colour for each shape. */
  PLAIN,
  /** Reflected stripes, which break where a join is only G0 and kink where it is only G1. */
  ZEBRA,
  /** The product of the principal curvatures: red on domes and bowls, blue on saddles. */
  GAUSSIAN,
  /** Their average: red where the surface bends towards its front, blue where away. */
  MEAN
}
