package org.cycledg.report;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cycledg.assess.Assessment;
import org.cycledg.assess.Suspect;
import org.cycledg.assess.Uncertainty;
import org.cycledg.io.Json;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.jspecify.annotations.Nullable;

/** What the page's script draws, as JSON. Lengths are in radii of the scene. */
final class ViewerData {
  /** The viewer draws at most this many edges: the worst, and an even sample of the others. */
  private static final int MOST_EDGES = 300_000;

  /** More ellipses would hide each other, so an even sample is drawn. */
  private static final int MOST_ELLIPSES = 3000;

  private final Scene scene;
  private final Instance instance;
  private final Map<String, Object> data = new LinkedHashMap<>();

  ViewerData(Scene scene, Realization points, @Nullable Assessment assessment) {
    this.scene = scene;
    instance = scene.instance;
    boolean map = instance.knownPositions().map().isPresent();
    data.put("dimension", instance.dimension());
    data.put(
        "axes",
        !scene.keepsAxes
            ? List.of("widest axis", "second", "third")
            : map ? List.of("east", "north", "up") : List.of("x", "y", "z"));
    data.put("unit", instance.unit().symbol());
    data.put("centre", scene.centre);
    data.put("radius", scene.radius);
    data.put("labels", instance.labels());
    data.put("anchors", scene.anchors().stream().boxed().toList());
    data.put(
        "points", Arrays.stream(scene.points).map(value -> Math.rint(value * 1e6) / 1e6).toArray());
    data.put("shades", Scene.SHADES);
    data.put("edges", edges());
    data.put("tracks", tracks());
    List<Suspect> suspects = assessment == null ? List.of() : assessment.suspects();
    data.put(
        "suspects",
        suspects.stream()
            .flatMap(suspect -> Stream.of(points.indexOf(suspect.u()), points.indexOf(suspect.v())))
            .toList());
    data.put(
        "seconds",
        assessment == null || !scene.keepsAxes
            ? List.of()
            : secondPositions(assessment.secondPositions(), points));
    data.put("ellipses", assessment == null || !scene.keepsAxes ? List.of() : ellipses(assessment));
  }

  /** No label can close the script element that holds this, or open a comment in it. */
  String json() throws IOException {
    StringWriter json = new StringWriter();
    Json.write(data, json);
    return json.toString().replace("<", "\\u003c");
  }

  /** A log's ranges would hide its tracks. */
  private List<List<Integer>> edges() {
    List<List<Integer>> edges = new ArrayList<>();
    Scene.SHADES.forEach(shade -> edges.add(new ArrayList<>()));
    int stride = 1 + scene.given.size() / MOST_EDGES;
    for (int i = 0; i < scene.given.size() && !instance.isLog(); i++) {
      if (i % stride == 0 || scene.shade(i) >= Scene.SHADES.size() - 2) {
        edges.get(scene.shade(i)).addAll(List.of(scene.given.from(i), scene.given.to(i)));
      }
    }
    return edges;
  }

  /** Each moving vertex's positions, in the order of the file. */
  private List<Map<String, Object>> tracks() {
    Map<String, List<Integer>> tracks = new LinkedHashMap<>();
    for (int v = 0; v < instance.vertexCount(); v++) {
      if (!instance.epoch(v).isEmpty()) {
        tracks.computeIfAbsent(instance.name(v), name -> new ArrayList<>()).add(v);
      }
    }
    return tracks.entrySet().stream()
        .map(track -> Map.<String, Object>of("name", track.getKey(), "vertices", track.getValue()))
        .toList();
  }

  /** Each as its vertex and three coordinates. */
  private List<double[]> secondPositions(Realization second, Realization points) {
    List<double[]> all = new ArrayList<>();
    for (int i = 0; i < second.size(); i++) {
      double[] entry = {points.indexOf(second.labels().get(i)), 0, 0, 0};
      for (int k = 0; k < second.dimension(); k++) {
        entry[1 + k] = (second.coordinate(i, k) - scene.centre[k]) / scene.radius;
      }
      all.add(entry);
    }
    return all;
  }

  /**
   * Each as its vertex and the 3 x 3 matrix of its 95% ellipsoid, whose shadow the viewer finds.
   */
  private List<double[]> ellipses(Assessment assessment) {
    List<double[]> all = new ArrayList<>();

    for (int v = 0; v < instance.vertexCount(); v += 1 + instance.vertexCount() / MOST_ELLIPSES) {
      Uncertainty point = assessment.uncertainty(v).orElse(null);
      if (point != null && point.major() > 0) {
        double factor = Math.pow(point.confidenceFactor() / scene.radius, 2);
        double[] entry = new double[10];
        entry[0] = v;
        for (int k = 0; k < instance.dimension(); k++) {
          for (int l = 0; l < instance.dimension(); l++) {
            entry[1 + 3 * k + l] = factor * point.covariance(k, l);
          }
        }
        all.add(entry);
      }
    }
    return all;
  }
}
