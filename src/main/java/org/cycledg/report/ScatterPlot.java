package org.cycledg.report;

import static org.cycledg.report.Markup.escape;
import static org.cycledg.report.Markup.format;
import static org.cycledg.report.Markup.svgText;

import java.util.ArrayList;
import java.util.List;

/** An SVG plot with the same logarithmic scale on both axes, and the diagonal where they agree. */
public final class ScatterPlot {
  private static final String[] COLOURS = {"#0072b2", "#d55e00", "#009e73", "#cc79a7"};
  static final int MARGIN = 56;
  static final int SIDE = 290;
  static final int BOTTOM = SIDE + 24;

  private record Point(int series, String label, double x, double y) {}

  private final List<String> series;
  private final double floor;
  private final List<Point> points = new ArrayList<>();

  /** Values below {@code floor} are drawn at it. Up to four series. */
  public ScatterPlot(List<String> series, double floor) {
    this.series = series;
    this.floor = floor;
  }

  /** A point that is not finite is left out. */
  public void add(int series, String label, double x, double y) {
    if (Double.isFinite(x + y)) {
      points.add(new Point(series, label, Math.max(floor, x), Math.max(floor, y)));
    }
  }

  public String svg(String xTitle, String yTitle) {
    int low =
        (int)
            Math.floor(
                points.stream().mapToDouble(p -> Math.log10(Math.min(p.x, p.y))).min().orElse(0));
    int high =
        1
            + (int)
                Math.floor(
                    points.stream()
                        .mapToDouble(p -> Math.log10(Math.max(p.x, p.y)))
                        .max()
                        .orElse(0));
    double decade = (double) SIDE / (high - low);
    StringBuilder svg = frame(series, xTitle, yTitle);
    for (int power = low; power <= high; power++) {
      double at = (power - low) * decade;
      String tick =
          Math.abs(power) > 3
              ? "1e" + power
              : format("%." + Math.max(0, -power) + "f", Math.pow(10, power));
      svg.append(gridLines(at, tick, tick));
    }
    svg.append(format("<path d=\"M%d %dl%d -%d\" stroke=\"#888\"/>", MARGIN, BOTTOM, SIDE, SIDE));
    for (Point p : points) {
      svg.append(
          dot(
              MARGIN + (Math.log10(p.x) - low) * decade,
              BOTTOM - (Math.log10(p.y) - low) * decade,
              p.series,
              p.label));
    }
    return svg.append("</svg>\n").toString();
  }

  /** Begins a square plot, with the titles of its axes and its legend. */
  static StringBuilder frame(List<String> series, String xTitle, String yTitle) {
    StringBuilder svg =
        new StringBuilder(
            "<svg class=\"plot\" viewBox=\"0 0 370 360\" role=\"img\" font-size=\"11\">\n");
    svg.append(svgText(MARGIN + SIDE / 2.0, BOTTOM + 34, "middle", xTitle));
    svg.append("<g transform=\"rotate(-90)\">")
        .append(svgText(-24 - SIDE / 2.0, 12, "middle", yTitle))
        .append("</g>");
    int spacing = SIDE / Math.max(1, series.size());
    for (int s = 0; s < series.size(); s++) {
      svg.append(dot(MARGIN + 6 + spacing * s, 10, s, series.get(s)))
          .append(svgText(MARGIN + 14 + spacing * s, 14, "start", series.get(s)));
    }
    return svg;
  }

  /** The upright and the level line at this distance from the corner, with their labels. */
  static String gridLines(double at, String xLabel, String yLabel) {
    return format(
            "<path d=\"M%.1f 24v%dM%d %.1fh%d\" stroke=\"#ddd\"/>",
            MARGIN + at, SIDE, MARGIN, BOTTOM - at, SIDE)
        + svgText(MARGIN + at, BOTTOM + 14, "middle", xLabel)
        + svgText(MARGIN - 5, BOTTOM - at + 4, "end", yLabel);
  }

  static String colour(int series) {
    return COLOURS[series];
  }

  private static String dot(double x, double y, int series, String label) {
    return format(
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\" opacity=\".7\"><title>%s</title></circle>\n",
        x, y, COLOURS[series], escape(label));
  }
}
