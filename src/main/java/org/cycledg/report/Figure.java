package org.cycledg.report;

import static org.cycledg.report.Markup.format;

import org.cycledg.model.Instance;
import org.cycledg.model.Realization;

/** A realization as an SVG figure: flat, with edges coloured by error, a key and a scale. */
public final class Figure {
  private static final int WIDTH = 720;
  private static final int MARGIN = 44;
  private static final int MOST_LABELS = 60;

  private final Scene scene;
  private final double[] low = {1, 1};
  private final double[] high = {-1, -1};
  private final double scale;
  private final StringBuilder svg = new StringBuilder();

  private Figure(Scene scene) {
    this.scene = scene;
    for (int i = 0; i < scene.points.length; i++) {
      if (i % 3 < 2) {
        low[i % 3] = Math.min(low[i % 3], scene.points[i]);
        high[i % 3] = Math.max(high[i % 3], scene.points[i]);
      }
    }
    scale = (WIDTH - 2 * MARGIN) / Math.max(0.1, Math.max(high[0] - low[0], high[1] - low[1]));
  }

  /** More than two dimensions are seen along their narrowest axes. */
  public static String svg(Instance instance, Realization realization, double tolerance) {
    return new Figure(new Scene(instance, realization, tolerance)).draw();
  }

  private double x(int vertex) {
    return WIDTH / 2.0 + scale * (scene.points[3 * vertex] - (low[0] + high[0]) / 2);
  }

  private double y(int vertex) {
    return MARGIN / 2.0 + scale * (high[1] - scene.points[3 * vertex + 1]);
  }

  private String draw() {
    Instance instance = scene.instance;
    int height = (int) (scale * (high[1] - low[1])) + 2 * MARGIN;
    svg.append(
        format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\" font-family=\"sans-serif\" font-size=\"12\">\n",
            WIDTH, height));
    svg.append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    double size = Math.max(0.6, Math.min(4, 45 / Math.sqrt(instance.vertexCount())));
    for (int shade = 0; shade < Scene.SHADES.size(); shade++) {
      svg.append(
          format(
              "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%.2f\" d=\"",
              Scene.SHADES.get(shade), size * (0.3 + 0.1 * shade)));
      for (int e = 0; e < instance.edgeCount(); e++) {
        if (scene.shade(e) == shade) {
          svg.append(
              format(
                  "M%.1f %.1fL%.1f %.1f",
                  x(instance.tail(e)),
                  y(instance.tail(e)),
                  x(instance.head(e)),
                  y(instance.head(e))));
        }
      }
      svg.append("\"/>\n");
    }
    for (int v = 0; v < instance.vertexCount(); v++) {
      String label = instance.labels().get(v);
      svg.append(
          instance.anchors().indexOf(label) >= 0
              ? format(
                  "<rect x=\"%.1f\" y=\"%.1f\" width=\"10\" height=\"10\"/>\n", x(v) - 5, y(v) - 5)
              : format(
                  "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"#234\"/>\n",
                  x(v), y(v), size));
      svg.append(
          instance.vertexCount() <= MOST_LABELS
              ? Markup.svgText(x(v), y(v) - 8, "middle", label)
              : "");
    }
    drawKey(height - 16);
    return svg.append("</svg>\n").toString();
  }

  private void drawKey(int y) {
    svg.append(Markup.svgText(8, y, "start", "Error"));
    for (int shade = 0; shade < Scene.SHADES.size(); shade++) {
      svg.append(
          format(
              "<path stroke=\"%s\" stroke-width=\"4\" d=\"M%d %dh14\"/>",
              Scene.SHADES.get(shade), 46 + 106 * shade, y - 4));
      svg.append(Markup.svgText(64 + 106 * shade, y, "start", scene.meaning(shade)));
    }
    double pixel = scene.radius / scale;
    double length = Math.pow(10, Math.floor(Math.log10(120 * pixel)));
    svg.append(
        format("<path stroke=\"#000\" d=\"M%d %dh-%.1f\"/>", WIDTH - 10, y + 4, length / pixel));
    svg.append(Markup.svgText(WIDTH - 10, y, "end", format("%.1g", length)));
  }
}
