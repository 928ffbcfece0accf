package dev.loftsman.cli;

import dev.loftsman.geometry.Curve;
import dev.loftsman.internal.Numbers;
import dev.loftsman.io.InputException;
import dev.loftsman.io.Part;
import dev.loftsman.io.Units;
import dev.loftsman.io.internal.OutputFiles;
import dev.loftsman.io.obj.Obj;
import dev.loftsman.io.picture.Picture;
import dev.loftsman.io.picture.Shading;
import dev.loftsman.io.step.Step;
import dev.loftsman.io.stl.Stl;
import dev.loftsman.math.Box;
import dev.loftsman.model.Model;
import dev.loftsman.spline.Basis;
import dev.loftsman.spline.Spline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Builds a model and writes it in one or more formats. */
@Command(
    name = "build",
    description = "Build a model and write it as STEP, STL, OBJ, PNG or JSON.",
    footer = {
      "",
      "Examples:",
      "  loftsman build wing.yaml -o wing.step -o wing.png --set span=1200",
      "  loftsman build heights.csv --spacing 10,10 -o terrain.stl --tolerance 0.05",
      "",
      "No file is replaced unless all can be written."
    })
final class BuildCommand extends ModelCommand {
  private static final int HIGHEST_CAD_DEGREE = 25;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      required = true,
      order = 1,
      description = "A file to write: " + OutputFormat.LIST + ". May be repeated.")
  private List<Path> outputs = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      order = 2,
      description =
          "How far a mesh may lie from the exact shape, in the model's units. Default: 1/10,000 of"
              + " the diagonal.")
  private @Nullable Double tolerance;

  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      order = 3,
      description = "Write these shapes. Default: those that no other shape uses.")
  private List<String> only = new ArrayList<>();

  @Mixin private ViewOptions view = new ViewOptions();

  @Option(
      names = "--shade",
      paramLabel = "HOW",
      order = 7,
      description = "Colour a picture by zebra stripes, or by gaussian or mean curvature.")
  private Shading shading = Shading.PLAIN;

  @Option(names = "--net", order = 8, description = "Draw the control nets in a picture.")
  private boolean net;

  @Option(
      names = "--max-triangles",
      paramLabel = "N",
      order = 9,
      description = "Refuse a face that needs more. Default: 10000000.")
  private long mostTriangles = 10_000_000;

  @Override
  Report run(Progress progress) {
    Map<Path, OutputFormat> formats = formats();
    if (tolerance != null) {
      Numbers.requirePositive("--tolerance", tolerance);
    }
    if ((net || shading != Shading.PLAIN) && !formats.containsValue(OutputFormat.PNG)) {
      throw usage((net ? "--net" : "--shade") + " affects only pictures; add -o FILE.png");
    }
    boolean isMeshed = formats.values().stream().anyMatch(format -> format.isMeshed);
    progress.expect(formats.size() + (isMeshed ? 3 : 2));
    Model whole = read(progress);
    Model model = only.isEmpty() ? whole : whole.only(only);
    progress.step("measuring");
    List<Part> parts = Totals.sewn(model);
    Totals totals = Totals.of(parts, model.units());
    List<String> notes = new ArrayList<>(model.notes());
    if (formats.containsValue(OutputFormat.STEP)) {
      parts.stream()
          .filter(part -> highestDegree(part) > HIGHEST_CAD_DEGREE)
          .forEach(
              part ->
                  notes.add(
                      part.name()
                          + " has degree "
                          + highestDegree(part)
                          + ", and Open CASCADE reads none above "
                          + HIGHEST_CAD_DEGREE
                          + "; 'convert --to b-spline --tolerance T' gives a cubic"));
    }
    boolean hasStl = formats.containsValue(OutputFormat.STL);
    if (hasStl && totals.faces() == 0) {
      throw new InputException(
          input,
          "STL holds only surfaces, and this has only curves; write STEP, OBJ or PNG, or make a"
              + " surface of them");
    }
    if (hasStl && totals.curves() > 0) {
      notes.add("STL holds no curves, so it lacks " + Text.count(totals.curves(), "curve"));
    }
    Meshes meshes = isMeshed ? mesh(parts, totals.bounds(), hasStl, progress) : Meshes.NONE;
    List<String> written = write(formats, model, parts, meshes, progress);
    return new Report(
        () -> summary(model, totals, meshes, notes, written),
        () -> {
          Map<String, Object> document = totals.document();
          document.put("triangles", meshes.triangles());
          document.put("deviation", meshes.deviation());
          document.put("files", formats.keySet().stream().map(Path::toString).toList());
          document.put("notes", notes);
          return document;
        });
  }

  private static int highestDegree(Part part) {
    Stream<Spline> splines =
        part.shape() instanceof Curve curve
            ? Stream.of(curve.spline())
            : part.shell().orElseThrow().faces().stream().map(face -> face.surface().spline());
    return splines
        .flatMap(spline -> spline.bases().stream())
        .mapToInt(Basis::degree)
        .max()
        .orElse(0);
  }

  private Map<Path, OutputFormat> formats() {
    Map<Path, OutputFormat> formats = new LinkedHashMap<>();
    for (Path output : outputs) {
      formats.put(
          output,
          OutputFormat.of(output)
              .orElseThrow(
                  () ->
                      usage(
                          "cannot tell the format of "
                              + output
                              + "; end its name in "
                              + OutputFormat.LIST)));
      checkNotInput(output);
    }
    return formats;
  }

  private Meshes mesh(List<Part> parts, Box bounds, boolean forStl, Progress progress) {
    progress.step("meshing");
    return Meshes.of(
        parts,
        tolerance == null ? bounds.diagonal() / 10_000 : converted(tolerance),
        forStl ? Stl.rounding(bounds) : 0,
        mostTriangles,
        progress);
  }

  private List<String> write(
      Map<Path, OutputFormat> formats,
      Model model,
      List<Part> parts,
      Meshes meshes,
      Progress progress) {
    Path current = outputs.get(0);
    try (OutputFiles files = new OutputFiles()) {
      for (Map.Entry<Path, OutputFormat> output : formats.entrySet()) {
        current = output.getKey();
        progress.step("writing " + output.getValue());
        files.add(
            current,
            switch (output.getValue()) {
              case STEP -> out -> Step.write(parts, model.units(), out);
              case STL -> out -> Stl.write(meshes.meshes(), model.units(), out);
              case OBJ -> out -> Obj.write(meshes.parts(), meshes.lines(), model.units(), out);
              case PNG -> picture(meshes, parts, model.units())::writePng;
              case JSON -> model::writeJson;
            });
      }
      files.commit();
      List<String> lines = new ArrayList<>();
      for (Path file : formats.keySet()) {
        lines.add("wrote " + file + " (" + Text.bytes(Files.size(file)) + ")");
      }
      return lines;
    } catch (IOException e) {
      throw unwritable(current, e);
    }
  }

  private Picture picture(Meshes meshes, List<Part> parts, Units units) {
    return view.apply(Picture.of(meshes.meshes(), meshes.lines(), units), this)
        .shade(shading)
        .nets(net ? parts.stream().map(Part::shape).toList() : List.of());
  }

  private static List<String> summary(
      Model model, Totals totals, Meshes meshes, List<String> notes, List<String> written) {
    List<String> lines = new ArrayList<>(totals.lines());
    lines.set(
        0,
        (model.outputs().size() > 5
                ? Text.count(model.outputs().size(), "shape")
                : String.join(", ", model.outputs()))
            + ": "
            + lines.get(0));
    if (meshes.triangles() > 0) {
      lines.add(
          "mesh of "
              + Text.count(meshes.triangles(), "triangle")
              + ", within "
              + Numbers.rounded(meshes.deviation(), 3)
              + " "
              + model.units().symbol());
    }
    notes.forEach(note -> lines.add("note: " + note));
    lines.addAll(written);
    return lines;
  }
}
