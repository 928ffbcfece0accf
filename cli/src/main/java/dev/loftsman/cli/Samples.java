package dev.loftsman.cli;

import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Surface;
import dev.loftsman.internal.Numbers;
import dev.loftsman.math.GeometryException;
import dev.loftsman.math.Vec3;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code eval} tells of one point. A value that does not exist there is left out. */
final class Samples {
  private Samples() {}

  static Map<String, Object> of(Curve curve, double u) {
    List<Vec3> d = curve.derivatives(u, 2);
    Map<String, Object> sample = start(new double[] {u}, d.get(0), d.get(1));
    double speed = d.get(1).length();
    if (speed * curve.domain().length() > 1000 * curve.controlBounds().resolution()) {
      sample.put("curvature", d.get(1).cross(d.get(2)).length() / (speed * speed * speed));
    }
    return sample;
  }

  static Map<String, Object> of(Surface surface, double u, double v) {
    Vec3[][] d = surface.derivatives(u, v, 1);
    Map<String, Object> sample = start(new double[] {u, v}, d[0][0], d[1][0]);
    sample.put("dv", d[0][1]);
    try {
      sample.put("normal", surface.normal(u, v));
    } catch (GeometryException noArea) {
      return sample;
    }
    surface
        .curvatures(u, v)
        .ifPresent(k -> sample.put("curvatures", new double[] {k.max(), k.min()}));
    return sample;
  }

  private static Map<String, Object> start(double[] at, Vec3 point, Vec3 du) {
    Map<String, Object> sample = new LinkedHashMap<>();
    sample.put("at", at);
    sample.put("point", point);
    sample.put("du", du);
    return sample;
  }

  static List<String> table(List<Map<String, Object>> samples) {
    List<String> columns =
        samples.stream().flatMap(sample -> sample.keySet().stream()).distinct().toList();
    return Text.table(
        Stream.concat(
                Stream.of(columns),
                samples.stream()
                    .map(
                        sample ->
                            columns.stream()
                                .map(column -> cell(column, sample.get(column)))
                                .toList()))
            .toList());
  }

  private static String cell(String column, @Nullable Object value) {
    double[] numbers =
        value instanceof Vec3 p
            ? new double[] {p.x(), p.y(), p.z()}
            : value instanceof Double number ? new double[] {number} : (double[]) value;
    if (numbers == null) {
      return "-";
    }
    double noise = 1e-14 * Arrays.stream(numbers).map(Math::abs).max().orElse(0);
    int digits = column.equals("point") ? 12 : column.equals("at") ? 10 : 6;
    return Arrays.stream(numbers)
        .mapToObj(number -> Numbers.rounded(Text.clean(number, noise), digits))
        .collect(Collectors.joining(", "));
  }
}
