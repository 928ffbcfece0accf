package dev.loftsman.io.picture;

import dev.loftsman.math.Vec3;
import java.util.List;

/**
 * Lines that a picture draws in one colour, and names in its legend.
 *
 * @param label the legend's text
 * @param color red, green and blue, as 0xRRGGBB
 * @param lines polygons; one of a single point is drawn as a dot
 */
public record Marking(String label, int color, List<List<Vec3>> lines) {
  /** Copies the lines. */
  public Marking {
    lines = lines.stream().map(List::copyOf).toList();
  }
}
