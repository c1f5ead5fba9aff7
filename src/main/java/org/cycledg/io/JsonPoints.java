package org.cycledg.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cycledg.model.Realization;

/** Coordinates as {@code {"dim": K, "vertices": [{"vertex": LABEL, "position": [...]}, ...]}}. */
final class JsonPoints {
  private JsonPoints() {}

  static boolean recognizes(Source source) throws InputException {
    String head = new String(source.peek(64), StandardCharsets.ISO_8859_1);
    return head.matches("(?s)[\\s\\x00\\xef\\xbb\\xbf\\xfe\\xff]*\\{[\\s\\x00]*(\".*)?");
  }

  static void write(Realization points, Writer out) throws IOException {
    double[] all = points.coordinates();
    List<Object> vertices = new ArrayList<>();
    for (int v = 0; v < points.size(); v++) {
      Map<String, Object> vertex = new LinkedHashMap<>();
      vertex.put("vertex", points.labels().get(v));
      vertex.put(
          "position",
          Arrays.copyOfRange(all, v * points.dimension(), (v + 1) * points.dimension()));
      vertices.add(vertex);
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("dim", points.dimension());
    fields.put("vertices", vertices);
    Json.write(fields, out);
  }

  static void read(Source source, PointSink sink) throws InputException {
    List<?> vertices =
        Json.readObject(source).get("vertices") instanceof List<?> list ? list : List.of();
    for (int v = 0; v < vertices.size(); v++) {
      if (!(vertices.get(v) instanceof Map<?, ?> vertex
          && vertex.get("vertex") != null
          && vertex.get("position") instanceof List<?> position
          && position.stream().allMatch(Number.class::isInstance))) {
        throw new InputException(
            source.name,
            "entry " + (v + 1) + " of vertices needs a vertex and a position of numbers");
      }
      sink.add(
          1,
          String.valueOf(vertex.get("vertex")),
          position.stream().mapToDouble(number -> ((Number) number).doubleValue()).toArray());
    }
  }
}
