package org.cycledg.io.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cycledg.io.source.BadInput;
import org.cycledg.io.table.Header;
import org.cycledg.io.table.Lengths;
import org.cycledg.io.table.Row;
import org.cycledg.io.table.Table;
import org.cycledg.model.Instance;
import org.cycledg.model.Unit;
import org.cycledg.text.Prose;
import org.jspecify.annotations.Nullable;

/** The columns of a table that hold a position, found by their names. */
public final class PointColumns {
  private static final String EAST =
      "x|(pos|position|coord|anchor)x|x(pos|position|coord|coordinate)|east|easting|e";
  private static final String NORTH =
      "y|(pos|position|coord|anchor)y|y(pos|position|coord|coordinate)|north|northing|n";
  private static final String UP =
      "z|(pos|position|coord|anchor)z|z(pos|position|coord|coordinate)";
  private static final String HEIGHT =
      "(ellipsoidal)?height|h|elev|elevation|alt|altitude|up|level|depth";
  private static final String SD = "(sd|sigma|std|stde?v|stddev|uncertainty)";

  /** The column of each coordinate, or -1 where none is known. */
  public final int[] axes;

  public final boolean wgs84;
  private final Header header;
  private final List<String> names;
  private final int[] deviations;

  private PointColumns(Header header) {
    this.header = header;
    names = header.row.from(0).stream().map(Header::plain).toList();
    int latitude = find("lat|latitude|lat(itude)?deg(rees)?");
    int longitude = find("lon|long|lng|longitude|lon(gitude)?deg(rees)?");
    wgs84 = latitude >= 0 && longitude >= 0 && find(EAST) < 0;
    axes =
        wgs84
            ? withHeight(latitude, longitude)
            : find("x1") >= 0 ? numbered() : withHeight(find(EAST), find(NORTH));
    deviations = new int[axes.length];
    for (int k = 0; k < axes.length; k++) {
      int own =
          k > 2
              ? -1
              : find(
                  SD
                      + List.of(
                              "(x|e|east|easting)",
                              "(y|n|north|northing)",
                              "(z|h|v|u|up|height|depth)")
                          .get(k)
                      + "|"
                      + "xyz".charAt(k)
                      + SD
                      + "|s"
                      + "xyz".charAt(k));
      own = own < 0 && k < 2 ? find(SD + "(xy|en)") : own;
      deviations[k] = own >= 0 ? own : find(SD + "|standarddeviation|\u03c3");
    }
  }

  /** Null unless the header names a coordinate. */
  public static @Nullable PointColumns of(Header header) {
    PointColumns columns =
        header.row.values(0) == 0 && header.width() <= 2 * Instance.MAX_DIMENSION
            ? new PointColumns(header)
            : null;
    return columns != null && columns.axes.length > 0 ? columns : null;
  }

  /** Whether it names the first two coordinates, and not by letters that could be labels. */
  public boolean isPlain() {
    return axes.length > 1 && axes[0] >= 0 && axes[1] >= 0 && !names.get(axes[0]).matches("x1|e");
  }

  /** The first column whose plain name matches, or -1. */
  public int find(String pattern) {
    Pattern compiled = Pattern.compile(pattern);
    for (int c = 0; c < names.size(); c++) {
      if (compiled.matcher(names.get(c)).matches()) {
        return c;
      }
    }
    return -1;
  }

  private int[] withHeight(int first, int second) {
    int third = find(UP) >= 0 ? find(UP) : find(HEIGHT);
    if ((first < 0) != (second < 0)) {
      return first >= 0 && !names.get(first).equals("e") && find(UP) < 0
          ? new int[] {first}
          : first >= 0 && third >= 0 ? new int[] {first, third} : new int[0];
    } else if (first < 0) {
      // A height alone is a partly known position only where no other column could be a coordinate.
      return third >= 0 && names.size() <= (find(SD) >= 0 ? 3 : 2)
          ? new int[] {-1, -1, third}
          : new int[0];
    }
    return third < 0 ? new int[] {first, second} : new int[] {first, second, third};
  }

  private int[] numbered() {
    return IntStream.iterate(1, k -> names.contains("x" + k), k -> k + 1)
        .map(k -> names.indexOf("x" + k))
        .toArray();
  }

  /** Whether the last coordinate is named as a depth. */
  public boolean hasDepths() {
    return names.get(axes[axes.length - 1]).equals("depth");
  }

  public boolean isAxis(int column) {
    return Arrays.stream(axes).anyMatch(axis -> axis == column);
  }

  boolean isDeviation(int column) {
    return Arrays.stream(deviations).anyMatch(sd -> sd == column);
  }

  /** The first that a coordinate states; metres in WGS 84. */
  public Unit unit() {
    for (int axis : axes) {
      if (header.unit(axis) != Unit.NONE && !wgs84) {
        return header.unit(axis);
      }
    }
    return wgs84 ? Unit.METRE : Unit.NONE;
  }

  /**
   * A row's position, with NaN for an empty cell. The shift is that of the rows against the header.
   */
  public double[] position(Table table, Lengths lengths, Row row, int shift) throws BadInput {
    double[] point = new double[axes.length];
    for (int k = 0; k < point.length; k++) {
      String what = "coordinate " + (k + 1);
      if (axes[k] < 0) {
        point[k] = Double.NaN;
      } else if (table.showsEmptyCells() && row.cells().length <= axes[k] + shift) {
        throw table.wrongWidth(row, header.width() + shift);
      } else if (wgs84 && k < 2) {
        point[k] = table.number(row, axes[k] + shift, k == 0 ? "the latitude" : "the longitude");
      } else {
        point[k] =
            lengths.read(row, axes[k] + shift, header.unit(axes[k]), what)
                * (wgs84 && names.get(axes[k]).equals("depth") ? -1 : 1);
      }
    }
    return point;
  }

  /** A row's standard deviations, with 0 for an empty cell. */
  double[] deviations(Table table, Lengths lengths, Row row, int shift) throws BadInput {
    double[] sds = new double[axes.length];
    for (int k = 0; k < sds.length; k++) {
      Unit own = header.unit(deviations[k]);
      if (own != Unit.NONE && lengths.unit() == Unit.NONE) {
        throw table.error(
            header.row,
            BadInput.quote(header.name(deviations[k]))
                + " has a unit, so the coordinates need one too, as in 'x (m)'");
      }
      double sd =
          deviations[k] < 0
              ? 0
              : lengths.read(row, deviations[k] + shift, own, "the standard deviation");
      sds[k] = Double.isNaN(sd) ? 0 : sd;
    }
    return sds;
  }

  /** Such as "'easting', 'northing' are x, y". */
  public String inWords() {
    List<String> given = new ArrayList<>();
    List<String> ours = new ArrayList<>();
    for (int k = 0; k < axes.length; k++) {
      if (axes[k] >= 0) {
        given.add(BadInput.quote(header.name(axes[k])));
        ours.add(
            wgs84
                ? List.of("latitude", "longitude", "height").get(k)
                : PointList.axisName(k, axes.length));
      }
    }
    boolean same = String.join("", given).replace("'", "").equals(String.join("", ours));
    return same
        ? "columns " + Prose.some(ours)
        : Prose.some(given) + (given.size() > 1 ? " are " : " is ") + Prose.some(ours);
  }
}
