package org.cycledg.report;

import static org.cycledg.report.Markup.element;
import static org.cycledg.report.Markup.format;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cycledg.io.Json;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;

/** One self-contained page about a solve: a viewer, the errors and the notes. */
public final class SolutionPage {
  private static final int BINS = 31;
  private static final int WORST = 15;

  /** The viewer draws at most this many edges: the worst, and an even sample of the others. */
  private static final int MOST_EDGES = 300_000;

  private SolutionPage() {}

  /** The title and the notes are text. */
  public static String html(
      String title,
      List<String> notes,
      Instance instance,
      Realization realization,
      double tolerance)
      throws IOException {
    Scene scene = new Scene(instance, realization, tolerance);
    StringBuilder body = new StringBuilder(Markup.list(notes));
    body.append(
        "<canvas id=\"view\" tabindex=\"0\" aria-label=\"The realization\"></canvas>\n<p>Error: ");
    for (int shade = 0; shade < Scene.SHADES.size(); shade++) {
      body.append(
          format(
              "<span class=\"key\" style=\"border-color:%s\">%s</span> ",
              Scene.SHADES.get(shade), scene.meaning(shade)));
    }
    body.append("</p>\n")
        .append(
            element(
                "p",
                (instance.dimension() > 2
                        ? "Drag to rotate, drag with Shift to pan"
                        : "Drag to pan")
                    + ", scroll or press + and - to zoom, and double-click to reset. Point at a vertex for its label. Squares are anchors."));
    body.append(element("h2", "Errors: fitted length minus measured"))
        .append(histogram(scene.errors));
    body.append(element("h2", "The worst measurements"))
        .append(Markup.table(worst(scene, realization)));
    body.append("<script id=\"scene\" type=\"application/json\">")
        .append(data(scene))
        .append("</script>\n");
    body.append("<script>\n").append(Markup.resource("viewer.js")).append("</script>\n");
    return Markup.page(title, body.toString());
  }

  private static String data(Scene scene) throws IOException {
    Instance instance = scene.instance;
    List<List<Integer>> edges = new ArrayList<>();
    Scene.SHADES.forEach(shade -> edges.add(new ArrayList<>()));
    int stride = 1 + instance.edgeCount() / MOST_EDGES;
    for (int e = 0; e < instance.edgeCount(); e++) {
      if (e % stride == 0 || scene.shade(e) >= Scene.SHADES.size() - 2) {
        edges.get(scene.shade(e)).addAll(List.of(instance.tail(e), instance.head(e)));
      }
    }
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("solid", instance.dimension() > 2);
    data.put("labels", instance.labels());
    data.put(
        "anchors",
        IntStream.range(0, instance.vertexCount())
            .filter(v -> instance.anchors().indexOf(instance.labels().get(v)) >= 0)
            .boxed()
            .toList());
    data.put(
        "points", Arrays.stream(scene.points).map(value -> Math.rint(value * 1e6) / 1e6).toArray());
    data.put("shades", Scene.SHADES);
    data.put("edges", edges);
    StringWriter json = new StringWriter();
    Json.write(data, json);
    // No label can then close the script element, or open a comment in it.
    return json.toString().replace("<", "\\u003c");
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
              "<rect x=\"%d\" y=\"%.1f\" width=\"19\" height=\"%.1f\" fill=\"#4d7ea8\"><title>%d edges</title></rect>\n",
              10 + 20 * bin, 150 - height, height, counts[bin]));
    }
    svg.append("<path d=\"M10 150h620\" stroke=\"#888\"/>")
        .append(Markup.svgText(10, 14, "start", "tallest bar: " + most + " edges"));
    svg.append(Markup.svgText(10, 167, "start", format("%.3g", -reach)))
        .append(Markup.svgText(320, 167, "middle", "0"));
    return svg.append(Markup.svgText(630, 167, "end", format("%.3g", reach)))
        .append("</svg>\n")
        .toString();
  }

  private static List<List<String>> worst(Scene scene, Realization realization) {
    Instance instance = scene.instance;
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("From", "To", "Measured", "Fitted", "Error")));
    for (int e :
        IntStream.range(0, instance.edgeCount())
            .boxed()
            .sorted(Comparator.comparingDouble(e -> -Math.abs(scene.errors[e])))
            .limit(WORST)
            .toList()) {
      String measured =
          format("%.6g", instance.lower(e))
              + (instance.upper(e) > instance.lower(e)
                  ? format(" to %.6g", instance.upper(e))
                  : "");
      double fitted = realization.distance(instance.tail(e), instance.head(e), instance.norm());
      rows.add(
          List.of(
              instance.labels().get(instance.tail(e)),
              instance.labels().get(instance.head(e)),
              measured,
              format("%.6g", fitted),
              format("%.3g", scene.errors[e])));
    }
    return rows;
  }
}
