package dev.loftsman.cli;

import dev.loftsman.geometry.Curve;
import dev.loftsman.geometry.Shape;
import dev.loftsman.geometry.Surface;
import dev.loftsman.internal.Parallel;
import dev.loftsman.io.InputException;
import dev.loftsman.model.Model;
import dev.loftsman.spline.Spline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** Evaluates a curve or surface at given parameters. */
@Command(
    name = "eval",
    description = "Print points, derivatives, normals and curvatures of a curve or surface.",
    footer = {
      "",
      "Examples:",
      "  loftsman eval wing.yaml skin --at 0.25,0.5 --at 0.5,1",
      "  loftsman eval wing.yaml root --grid 11 --json"
    })
final class EvalCommand extends ModelCommand {
  private static final long MOST_POINTS = 4_000_000;

  @Parameters(index = "1", paramLabel = "NAME", description = "The curve or surface.")
  private String name;

  @Option(
      names = "--at",
      paramLabel = "U[,V]",
      order = 1,
      parameterConsumer = Numeric.class,
      description = "Parameters within the shape's domain. Give several, or repeat the option.")
  private List<String> at = new ArrayList<>();

  @Option(
      names = "--grid",
      paramLabel = "M[xN]",
      order = 2,
      description = "Evenly spaced parameters over the whole domain; v runs fastest.")
  private @Nullable String grid;

  /** Takes the next argument, and further ones for as long as they look like numbers. */
  static final class Numeric implements CommandLine.IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
      if (arguments.isEmpty()) {
        throw new ParameterException(
            command.commandLine(), "--at needs parameters, such as 0.5 or 0.5,0.25");
      }
      List<String> values = option.getValue();
      do {
        values.add(arguments.pop());
      } while (!arguments.isEmpty() && arguments.peek().matches("[-+]?[.0-9][-+.,0-9eE]*"));
    }
  }

  @Override
  Report run(Progress progress) {
    if (at.isEmpty() == (grid == null)) {
      throw usage("give either --at or --grid");
    }
    Model model = read(progress);
    Shape shape = model.shape(name);
    if (!(shape instanceof Curve || shape instanceof Surface)) {
      List<String> others =
          model.shapes().keySet().stream()
              .filter(each -> model.shape(each) instanceof Surface)
              .limit(8)
              .toList();
      throw new InputException(
          input,
          name
              + " is a shell, which has no parameters of its own; name a curve or a surface"
              + (others.isEmpty() ? "" : ", such as " + String.join(", ", others)));
    }
    progress.step("evaluating");
    List<double[]> parameters =
        parameters(shape instanceof Curve curve ? curve.spline() : ((Surface) shape).spline());
    List<Map<String, Object>> samples =
        Parallel.map(
            parameters.size(),
            i ->
                shape instanceof Curve curve
                    ? Samples.of(curve, parameters.get(i)[0])
                    : Samples.of((Surface) shape, parameters.get(i)[0], parameters.get(i)[1]));
    return new Report(() -> Samples.table(samples), () -> samples);
  }

  private List<double[]> parameters(Spline spline) {
    int axes = spline.axes();
    if (grid == null) {
      return at.stream()
          .map(
              text -> {
                double[] values =
                    numbers("--at", text, ",", axes, axes, axes == 1 ? "0.5" : "0.5,0.25");
                Arrays.setAll(values, axis -> spline.basis(axis).domain().require(values[axis]));
                return values;
              })
          .toList();
    }
    int[] counts = counts("--grid", grid, axes, axes == 1 ? "5" : "5x5");
    if (Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b) > MOST_POINTS) {
      throw usage("--grid prints at most " + MOST_POINTS + " points");
    }
    List<double[]> all = List.of(new double[0]);
    for (int axis = 0; axis < axes; axis++) {
      double[] values = spline.basis(axis).domain().samples(counts[axis]);
      all =
          all.stream()
              .flatMap(
                  start ->
                      Arrays.stream(values)
                          .mapToObj(
                              t ->
                                  DoubleStream.concat(Arrays.stream(start), DoubleStream.of(t))
                                      .toArray()))
              .toList();
    }
    return all;
  }
}
