package dev.loftsman.query;

/**
 * A place on a shape, by its parameters.
 *
 * @param face which of the shape's faces holds it: 0 on a surface, and -1 on a curve. On a volume
 *     it is a face of {@link dev.loftsman.topology.Shell#of(dev.loftsman.geometry.Volume)}, and
 *     {@link dev.loftsman.geometry.Volume#locate} gives the volume's own parameters
 * @param u its parameter on the curve, or the first on the face's surface
 * @param v its second parameter on the surface; 0 on a curve
 */
public record Location(int face, double u, double v) {}
