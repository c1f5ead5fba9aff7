package org.cycledg.io.distances;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cycledg.io.points.PointColumns;
import org.cycledg.io.points.PointSink;
import org.cycledg.io.source.BadInput;
import org.cycledg.io.source.LabelText;
import org.cycledg.io.table.Cells;
import org.cycledg.io.table.Header;
import org.cycledg.io.table.Input;
import org.cycledg.io.table.Lengths;
import org.cycledg.io.table.Role;
import org.cycledg.io.table.Row;
import org.cycledg.io.table.Table;
import org.cycledg.model.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A table of positions: with a range in each row they are anchors that measured one point; without,
 * no distances.
 */
final class PositionTable implements DistanceFormat {
  @Override
  public @Nullable Reading match(Input input) throws BadInput {
    Table table = input.table();
    for (Row row : table.head.subList(0, Math.min(table.head.size(), Table.MOST_TITLES))) {
      Header header = row.width() > 1 && row.values(0) == 0 ? new Header(table, row) : null;
      // Most headers are spared the patterns.
      boolean worthALook =
          header != null
              && row.from(0).stream()
                  .map(LabelText::key)
                  .anyMatch(
                      name ->
                          name.contains("y") || name.startsWith("north") || name.startsWith("lat"));
      PointColumns columns = header != null && worthALook ? PointColumns.of(header) : null;
      if (header != null
          && columns != null
          && columns.isPlain()
          && table.from(header.first).stream()
              .allMatch(data -> Cells.isValue(data.cell(columns.axes[0])) || data.values(0) == 0)) {
        return reading(table, header, columns);
      }
    }
    return null;
  }

  private static @Nullable Reading reading(Table table, Header header, PointColumns columns) {
    List<Role> roles =
        Arrays.asList(header.row.from(0).stream().map(Role::named).toArray(Role[]::new));
    int range =
        roles.contains(Role.DISTANCE) ? roles.indexOf(Role.DISTANCE) : columns.find("r|radius");
    if (range < 0) {
      // X and Y among many other names are anchors.
      return roles.contains(Role.LOWER) || roles.contains(Role.OFFSET)
          ? null
          : new Reading(
              header.width() <= 2 * columns.axes.length + 2
                  ? Reading.Match.STRONG
                  : Reading.Match.POSSIBLE,
              "a table of coordinates",
              null,
              sink -> {
                throw table.error(
                    header.row,
                    "these are coordinates, not distances; give them as --anchors, or measure them with 'cycledg convert --cutoff D'");
              });
    }
    boolean pairs =
        roles.contains(Role.U)
            && roles.contains(Role.V)
            && (!Role.V.isVague(header.name(roles.indexOf(Role.V)))
                || !table.hints.anchors.isEmpty());
    return pairs || roles.contains(Role.EPOCH)
        ? null
        : Reading.certain(
            "anchors with their ranges", sink -> read(table, header, columns, roles, range, sink));
  }

  private static void read(
      Table table,
      Header header,
      PointColumns columns,
      List<Role> roles,
      int range,
      MeasurementSink sink)
      throws BadInput {
    int name =
        roles.contains(Role.V)
            ? roles.indexOf(Role.V)
            : columns.find("name|id|label|station|point|vertex|node");
    int tag = roles.indexOf(Role.U);
    int sd = roles.indexOf(Role.SD);
    table.start(header.titles, header.first, c -> c == range || columns.isAxis(c));
    table.source.understand(
        columns.inWords()
            + ", "
            + BadInput.quote(header.name(range))
            + " is the distance"
            + (tag < 0 ? " to the point '" + TagTable.TAG + "'" : "")
            + (name < 0 ? ", and the anchors count from 1" : ""));
    Unit unit = columns.unit() != Unit.NONE ? columns.unit() : header.unit(range);
    Lengths lengths = new Lengths(table, unit == Unit.NONE ? sink.unit : unit);
    PointSink anchors = new PointSink(table.source, true);
    anchors.wgs84 = columns.wgs84;
    anchors.depths = columns.hasDepths();
    Map<String, String> known = new HashMap<>();
    for (Row row = table.next(); row != null; row = table.next()) {
      if (row.width() > header.width()) {
        throw table.wrongWidth(row, header.width());
      }
      double[] position = columns.position(table, lengths, row, 0);
      String key = (name < 0 ? "" : row.cell(name)) + Arrays.toString(position);
      String label = known.get(key);
      if (label == null) {
        label = name < 0 ? Integer.toString(known.size() + 1) : table.label(row, name);
        known.put(key, label);
        anchors.add(row.line(), label, position, new double[1]);
      }
      double value = lengths.read(row, range, header.unit(range), "the distance");
      if (!Double.isFinite(value)) {
        table.source.skip("failed reading", row.line());
      } else {
        sink.add(
            row.line(),
            tag < 0 ? TagTable.TAG : table.label(row, tag),
            label,
            value,
            value,
            sd < 0 ? Double.NaN : lengths.read(row, sd, header.unit(sd), "the standard deviation"),
            1);
      }
    }
    sink.unit = lengths.unit();
    anchors.unit = lengths.unit();
    sink.anchors = anchors.anchors();
    sink.dimension = columns.axes.length;
  }
}
