package dev.loftsman.construct;

import dev.loftsman.internal.DoubleList;
import dev.loftsman.math.Vec3;
import dev.loftsman.spline.Basis;
import java.util.ArrayList;
import java.util.List;

/** Hermite spans of unit length along one parameter, on the fewest knots that hold them. */
record HermiteAxis(int nodes, int degree) {
  /** The point, the tangent and, for a quintic, the second derivative. */
  int valuesPerNode() {
    return (degree + 1) / 2;
  }

  Basis basis() {
    DoubleList knots = new DoubleList();
    for (int i = 0; i < nodes; i++) {
      knots.addCopies(i, i == 0 || i == nodes - 1 ? degree + 1 : valuesPerNode());
    }
    return Basis.of(degree, knots.toArray());
  }

  /** Takes each node's values in turn. A control point is the blossom of their Taylor series. */
  List<Vec3> controlPoints(List<Vec3> values) {
    double[] knots = basis().knots();
    List<Vec3> points = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      int node = i / valuesPerNode();
      double sum = 0;
      double pairs = 0;
      for (int k = 1; k <= degree; k++) {
        pairs += sum * (knots[i + k] - node);
        sum += knots[i + k] - node;
      }
      int first = node * valuesPerNode();
      Vec3 offset = values.get(first + 1).times(sum / degree);
      if (degree == 5) {
        offset = offset.plus(values.get(first + 2).times(pairs / 20));
      }
      points.add(values.get(first).plus(offset));
    }
    return points;
  }
}
