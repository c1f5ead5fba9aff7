package org.cycledg.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.model.Realization;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded instances and points, with awkward labels, through every format. */
class RoundTripTest extends Reading {
  private static final String[] PIECES = {
    "a", "Z", "0", "7", " ", ",", ";", "\"", "'", "=", "-", "#", "%", "é", "水", ":", "+", ".", "/",
    "x"
  };

  private static List<String> labels(Random random, int count) {
    Set<String> labels = new LinkedHashSet<>();
    while (labels.size() < count) {
      StringBuilder label = new StringBuilder();
      random.ints(1 + random.nextInt(4), 0, PIECES.length).forEach(i -> label.append(PIECES[i]));
      labels.add(label.toString());
    }
    return new ArrayList<>(labels);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "xyz", "pdb", "dat"})
  void pointsSurvive(String extension) throws IOException {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed * 7919L);
      List<String> labels = labels(random, 1 + random.nextInt(9));
      int dimension = extension.matches("xyz|pdb") ? 3 : 1 + random.nextInt(5);
      Realization points =
          Realization.of(
              labels,
              dimension,
              random.doubles((long) labels.size() * dimension, -2000, 2000).toArray());
      Path file = folder.resolve("points." + extension);

      CoordinateFiles.write(points, OutputFile.at(file));
      Realization back = CoordinateFiles.read(file, options);

      assertEquals(labels, back.labels());
      assertArrayEquals(
          CoordinateFiles.asWritten(points, OutputFile.at(file)).coordinates(), back.coordinates());
      assertArrayEquals(points.coordinates(), back.coordinates(), 0.005);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "dat"})
  void instancesSurvive(String extension) throws IOException {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed * 7919L);
      List<String> labels = labels(random, 3 + random.nextInt(9));
      Instance.Builder builder = Instance.builder(2).vertex(labels.get(0));
      for (int v = 2; v < labels.size(); v++) {
        double lower = random.nextDouble() * Math.pow(10, random.nextInt(20) - 10);
        double upper =
            seed % 2 == 0 ? lower : random.nextBoolean() ? 2 * lower : Double.POSITIVE_INFINITY;
        builder.edge(
            labels.get(1 + random.nextInt(v - 1)),
            labels.get(v),
            lower,
            upper,
            seed % 3 == 0 ? random.nextDouble() : 1);
      }
      Path file = folder.resolve("instance." + extension);

      InstanceFiles.write(builder.build(), OutputFile.at(file));
      Instance back = InstanceFiles.read(file, options);

      assertEquals(edges(builder.build()), edges(back));
      assertEquals(Set.copyOf(labels), Set.copyOf(back.labels()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"matrix", "triangle", "market", "dgsol", "xlsx"})
  void otherToolsMatricesAndListsAreRead(String form) throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      int n = form.equals("xlsx") ? 5 + seed % 15 : 5 + (seed == 59 ? 500 : seed);
      Realization points =
          Realization.of(
              IntStream.rangeClosed(1, n).mapToObj(Integer::toString).toList(),
              2,
              new Random(seed).doubles(2L * n).toArray());
      boolean listed = form.matches("market|dgsol");
      StringBuilder text =
          new StringBuilder(
              form.equals("market")
                  ? "%%MatrixMarket matrix coordinate real symmetric\n"
                      + n
                      + " "
                      + n
                      + " "
                      + n * (n - 1) / 2
                      + "\n"
                  : "");
      for (int u = 0; u < n; u++) {
        for (int v = 0; v < (listed ? u : form.equals("triangle") ? u + 1 : n); v++) {
          double d = points.distance(u, v);
          text.append(
              listed
                  ? (u + 1) + " " + (v + 1) + " " + d + (form.equals("dgsol") ? " " + d : "") + "\n"
                  : (v > 0 ? "," : "") + d);
        }
        text.append('\n');
      }

      Instance back =
          InstanceFiles.read(
              form.equals("xlsx") ? file(Workbooks.of(text.toString())) : file(text.toString()),
              options);

      assertEquals(n * (n - 1) / 2, back.edgeCount());
      assertEquals(0, Errors.of(back, points).lde());
    }
  }
}
