package org.cycledg.report;

import static org.cycledg.report.Markup.element;
import static org.cycledg.report.Markup.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycledg.assess.Assessment;
import org.cycledg.assess.Uncertainty;
import org.cycledg.io.points.PointList;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.LocalMap;
import org.cycledg.model.Measurements;
import org.cycledg.model.Realization;
import org.cycledg.solve.Solution;
import org.cycledg.text.Prose;

/** One self-contained page about a solve: a viewer, the errors and the notes. */
public final class SolutionPage {
  private static final int BINS = 31;
  private static final int WORST = 15;

  /** The longest table; the files hold all rows. */
  private static final int MOST_ROWS = 500;

  private SolutionPage() {}

  /** The title and the notes are text. The points are the solution's, as they were written. */
  public static String html(
      String title, List<String> notes, Instance instance, Realization points, Solution solution)
      throws IOException {
    Scene scene =
        new Scene(
            instance,
            points,
            solution,
            instance.dimension() < 3 || solution.quickAssessment().isPresent());
    Assessment assessment = solution.quickAssessment().orElse(null);
    // The lines that list the suspects have a table here.
    StringBuilder body =
        new StringBuilder(
            Markup.list(
                notes.stream()
                    .filter(note -> !note.startsWith(" ") || note.contains("Ipopt"))
                    .map(note -> note.replaceFirst(":$", "."))
                    .toList()));
    body.append(
        "<canvas id=\"view\" tabindex=\"0\" aria-label=\"The realization\"></canvas>\n<p id=\"keys\">");
    for (int shade = 0; shade < Scene.SHADES.size() && !instance.isLog(); shade++) {
      body.append(
          format(
              "%s<span class=\"key\" style=\"border-color:%s\">%s</span> ",
              shade == 0 ? "Error: " : "", Scene.SHADES.get(shade), scene.meaning(shade)));
    }
    body.append("</p>\n")
        .append(
            element(
                "p",
                (instance.dimension() > 2
                        ? "Drag to rotate, drag with Shift to pan"
                        : "Drag to pan")
                    + ", scroll or press + and - to zoom, and double-click to reset. Point at a vertex for its label. Squares are anchors."));
    if (assessment != null && !assessment.suspects().isEmpty()) {
      body.append(element("h2", "Suspect measurements"))
          .append(Markup.table(suspects(instance, assessment)));
    }
    body.append(
            element(
                "h2",
                instance.vertexCount() > MOST_ROWS
                    ? "The first " + MOST_ROWS + " points"
                    : "Points"))
        .append(Markup.table(pointRows(scene, points, solution)));
    body.append(element("h2", "Errors: fitted minus measured")).append(histogram(scene.errors));
    body.append(element("h2", "The worst measurements"))
        .append(
            Markup.table(worst(scene, Errors.fitted(instance, points, solution.calibration()))));
    body.append("<script id=\"scene\" type=\"application/json\">")
        .append(new ViewerData(scene, points, assessment).json())
        .append("</script>\n");
    body.append("<script>\n").append(Markup.resource("viewer.js")).append("</script>\n");
    return Markup.page(title, body.toString());
  }

  private static List<List<String>> suspects(Instance instance, Assessment assessment) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "Line",
                    "From",
                    "To",
                    "Fitted minus measured",
                    "Standard deviations from the others")));
    assessment.suspects().stream()
        .limit(MOST_ROWS)
        .forEach(
            suspect ->
                rows.add(
                    List.of(
                        suspect.line() > 0 ? Integer.toString(suspect.line()) : "",
                        suspect.u(),
                        suspect.measurement() < 0 ? "its stated position" : suspect.v(),
                        Findings.length(suspect.error(), instance),
                        Prose.number(suspect.score(), 3))));
    return rows;
  }

  private static List<List<String>> pointRows(Scene scene, Realization points, Solution solution) {
    Instance instance = scene.instance;
    Assessment assessment = solution.quickAssessment().orElse(null);
    Realization shown = solution.wgs84().orElse(points);
    boolean degrees = solution.wgs84().isPresent();
    List<String> axes =
        IntStream.range(0, instance.dimension())
            .mapToObj(k -> PointList.axisName(k, instance.dimension()))
            .toList();
    List<String> header = new ArrayList<>(List.of("Point"));
    header.addAll(
        degrees ? List.of("Latitude", "Longitude", "Height").subList(0, axes.size()) : axes);
    if (assessment != null) {
      axes.forEach(axis -> header.add("sd " + axis));
      header.add("95% within");
    }
    header.add("");
    List<List<String>> rows = new ArrayList<>(List.of(header));
    double resolution = Findings.resolution(instance, solution);
    BitSet anchors = scene.anchors();
    Set<String> ambiguous = Set.copyOf(assessment == null ? List.of() : assessment.ambiguous());
    Set<String> undetermined =
        Set.copyOf(assessment == null ? List.of() : assessment.undetermined());
    for (int v = 0; v < Math.min(MOST_ROWS, instance.vertexCount()); v++) {
      String label = instance.labels().get(v);
      List<String> row = new ArrayList<>(List.of(label));
      for (int k = 0; k < axes.size(); k++) {
        row.add(
            Prose.rounded(
                shown.coordinate(v, k),
                degrees && k < 2 ? resolution / LocalMap.METRES_A_DEGREE : resolution));
      }
      if (assessment != null) {
        Uncertainty point =
            assessment.uncertainty(v).filter(known -> known.major() > 0).orElse(null);
        for (int k = 0; k <= axes.size(); k++) {
          row.add(
              point == null
                  ? ""
                  : Prose.rounded(
                      k < axes.size() ? point.sd(k) : point.confidenceFactor() * point.major(),
                      resolution));
        }
      }
      row.add(
          anchors.get(v)
              ? "anchor"
              : undetermined.contains(label)
                  ? "undetermined"
                  : ambiguous.contains(label) ? "has a second position" : "");
      rows.add(row);
    }
    return rows;
  }

  private static String histogram(double[] errors) {
    double reach =
        Math.max(Double.MIN_NORMAL, Arrays.stream(errors).map(Math::abs).max().orElse(0));
    int[] counts = new int[BINS];
    for (double error : errors) {
      counts[(int) Math.min(BINS - 1, (error / reach + 1) / 2 * BINS)]++;
    }
    int most = Math.max(1, Arrays.stream(counts).max().orElse(0));
    StringBuilder svg =
        new StringBuilder(
            "<svg id=\"histogram\" viewBox=\"0 0 640 175\" role=\"img\" font-size=\"12\">\n");
    for (int bin = 0; bin < BINS; bin++) {
      // A lone outlier must stay visible.
      double height = counts[bin] == 0 ? 0 : Math.max(2, 130.0 * counts[bin] / most);
      svg.append(
          format(
              "<rect x=\"%d\" y=\"%.1f\" width=\"19\" height=\"%.1f\" fill=\"#4d7ea8\"><title>%d</title></rect>\n",
              10 + 20 * bin, 150 - height, height, counts[bin]));
    }
    svg.append("<path d=\"M10 150h620\" stroke=\"#888\"/>")
        .append(
            Markup.svgText(10, 14, "start", "tallest bar: " + Prose.count(most, "measurement")));
    svg.append(Markup.svgText(10, 167, "start", format("%.3g", -reach)))
        .append(Markup.svgText(320, 167, "middle", "0"));
    return svg.append(Markup.svgText(630, 167, "end", format("%.3g", reach)))
        .append("</svg>\n")
        .toString();
  }

  private static List<List<String>> worst(Scene scene, double[] fitted) {
    List<String> labels = scene.instance.labels();
    Measurements given = scene.given;
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Line", "From", "To", "Measured", "Fitted", "Error")));
    for (int i :
        IntStream.range(0, given.size())
            .boxed()
            .sorted(Comparator.comparingDouble(e -> -Math.abs(scene.errors[e])))
            .limit(WORST)
            .toList()) {
      String measured =
          Prose.number(given.lower(i), 7)
              + (given.upper(i) > given.lower(i) ? " to " + Prose.number(given.upper(i), 7) : "");
      rows.add(
          List.of(
              given.line(i) > 0 ? Integer.toString(given.line(i)) : "",
              labels.get(given.from(i)),
              labels.get(given.to(i)),
              measured,
              Prose.number(fitted[i], 7),
              Prose.number(scene.errors[i], 3)));
    }
    return rows;
  }
}
