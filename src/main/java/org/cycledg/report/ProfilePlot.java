package org.cycledg.report;

import static org.cycledg.report.Markup.format;
import static org.cycledg.report.ScatterPlot.BOTTOM;
import static org.cycledg.report.ScatterPlot.MARGIN;
import static org.cycledg.report.ScatterPlot.SIDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cycledg.text.Prose;

/**
 * An SVG plot of performance profiles: the share of ratios up to a factor, on a logarithmic axis.
 */
public final class ProfilePlot {
  private static final int TICKS = 4;

  /** The axis ends here at the latest, so that a few extreme ratios do not squeeze the others. */
  private static final double LARGEST_RATIO = 256;

  private final List<String> names = new ArrayList<>();
  private final List<double[]> series = new ArrayList<>();

  /** The ratios are at least 1, and in rising order. There may be up to four series. */
  public void add(String name, double[] ratios) {
    names.add(name);
    series.add(ratios);
  }

  public String svg(String title) {
    double largest = series.stream().flatMapToDouble(Arrays::stream).max().orElse(1);
    // The span is the natural logarithm of 2, 4, 16 or 256.
    double span = Math.log(2);
    while (span < Math.log(Math.min(largest, LARGEST_RATIO)) - 1e-9) {
      span *= 2;
    }
    StringBuilder svg = ScatterPlot.frame(names, title, "share of starts");
    for (int tick = 0; tick <= TICKS; tick++) {
      double share = (double) tick / TICKS;
      svg.append(
          ScatterPlot.gridLines(
              share * SIDE, Prose.number(Math.exp(share * span), 3), Prose.number(share, 2)));
    }
    for (int s = 0; s < series.size(); s++) {
      double[] ratios = series.get(s);
      svg.append(
          format(
              "<path fill=\"none\" stroke-width=\"2\" stroke=\"%s\" d=\"M%d %d",
              ScatterPlot.colour(s), MARGIN, BOTTOM));
      for (int i = 0; i < ratios.length && Math.log(ratios[i]) <= span; i++) {
        svg.append(
            format(
                "H%.1fV%.1f",
                MARGIN + SIDE * Math.log(ratios[i]) / span,
                BOTTOM - SIDE * (i + 1.0) / ratios.length));
      }
      svg.append(format("H%d\"/>\n", MARGIN + SIDE));
    }
    return svg.append("</svg>\n").toString();
  }
}
