package dev.loftsman.spline;

import dev.loftsman.math.GeometryException;
import java.util.List;
import java.util.stream.IntStream;

/** The exact product of two splines, on the smallest basis that holds it. */
final class Product {
  private Product() {}

  static Spline of(Spline vector, Spline scalar) {
    if (scalar.dimension() != 1 || scalar.axes() != vector.axes()) {
      throw new GeometryException(
          "a factor needs one coordinate and as many parameters as the spline");
    }
    int axes = vector.axes();
    Net left = vector.net;
    Net right = scalar.net;
    Basis[] bases = new Basis[axes];
    AxisMap[] sums = new AxisMap[axes];
    for (int axis = 0; axis < axes; axis++) {
      Basis a = vector.basis(axis);
      Basis b = scalar.basis(axis);
      Basis product = KnotMerge.union(List.of(a, b), a.degree() + b.degree());
      List<List<Blossoms.Deal>> deals =
          IntStream.range(0, product.size())
              .mapToObj(i -> Blossoms.deals(product, i, a.degree()))
              .toList();
      int terms = deals.stream().mapToInt(List::size).sum();
      AxisMap leftTerms = new AxisMap(terms);
      AxisMap rightTerms = new AxisMap(terms);
      sums[axis] = new AxisMap(product.size());
      int term = 0;
      for (int i = 0; i < product.size(); i++) {
        sums[axis].set(i, term, deals.get(i).stream().mapToDouble(Blossoms.Deal::share).toArray());
        int spanA = a.span(product.knots[i]);
        int spanB = b.span(product.knots[i]);
        for (Blossoms.Deal deal : deals.get(i)) {
          leftTerms.set(term, spanA - a.degree(), Blossoms.weights(a, spanA, deal.left(), 0));
          rightTerms.set(term++, spanB - b.degree(), Blossoms.weights(b, spanB, deal.right(), 0));
        }
      }
      left = left.map(axis, leftTerms);
      right = right.map(axis, rightTerms);
      bases[axis] = product;
    }
    double[] values = left.values().clone();
    for (int i = 0; i < values.length; i++) {
      values[i] *= right.values()[i / left.dimension()];
    }
    Net result = new Net(left.sizes(), left.dimension(), values);
    for (int axis = 0; axis < axes; axis++) {
      result = result.map(axis, sums[axis]);
    }
    return new Spline(List.of(bases), result);
  }
}
