package dev.loftsman.continuity;

import dev.loftsman.internal.IntList;
import dev.loftsman.math.Box;
import dev.loftsman.math.Vec3;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A hierarchy of boxes in space, which finds those near a given one in logarithmic time. */
final class BoxTree {
  private final List<Box> boxes;
  private final Integer[] order;

  /** The box around each range of {@link #order}, with the halves of node k at 2k and 2k + 1. */
  private final Box[] nodes;

  BoxTree(List<Box> boxes) {
    this.boxes = boxes;
    order = IntStream.range(0, boxes.size()).boxed().toArray(Integer[]::new);
    nodes = new Box[4 * boxes.size()];
    if (!boxes.isEmpty()) {
      build(1, 0, order.length, boxes.stream().map(Box::center).toList());
    }
  }

  private Box build(int node, int from, int to, List<Vec3> centers) {
    if (to - from == 1) {
      nodes[node] = boxes.get(order[from]);
    } else {
      Vec3 size = Box.around(Arrays.stream(order, from, to).map(centers::get).toList()).size();
      int axis = size.x() >= Math.max(size.y(), size.z()) ? 0 : size.y() >= size.z() ? 1 : 2;
      Arrays.sort(order, from, to, Comparator.comparingDouble(i -> centers.get(i).get(axis)));
      int middle = (from + to) >>> 1;
      nodes[node] =
          build(2 * node, from, middle, centers).union(build(2 * node + 1, middle, to, centers));
    }
    return nodes[node];
  }

  /** The indices, in order, of the boxes that come within reach along every axis. */
  int[] near(Box box, double reach) {
    IntList found = new IntList();
    if (!boxes.isEmpty()) {
      collect(1, 0, order.length, box, reach, found);
    }
    return Arrays.stream(found.toArray()).sorted().toArray();
  }

  private void collect(int node, int from, int to, Box box, double reach, IntList found) {
    for (int c = 0; c < 3; c++) {
      if (nodes[node].min().get(c) - box.max().get(c) > reach
          || box.min().get(c) - nodes[node].max().get(c) > reach) {
        return;
      }
    }
    if (to - from == 1) {
      found.add(order[from]);
    } else {
      int middle = (from + to) >>> 1;
      collect(2 * node, from, middle, box, reach, found);
      collect(2 * node + 1, middle, to, box, reach, found);
    }
  }
}
