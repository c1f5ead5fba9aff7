package org.cycledg.testing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.cycledg.linalg.RigidMotion;
import org.cycledg.linalg.Vectors;
import org.cycledg.molecule.terms.VolumeTerm;

/** Scores a PDB file of models against a deposited one, from the files alone. */
public record EnsembleScore(double rmsd, int invertedCentres) {
  /** By "chain:number:name". */
  public static List<Map<String, double[]>> models(Path file) throws IOException {
    List<Map<String, double[]>> models = new ArrayList<>();
    try (InputStream in =
        file.toString().endsWith(".gz")
            ? new GZIPInputStream(Files.newInputStream(file))
            : Files.newInputStream(file)) {
      for (String block : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("ENDMDL")) {
        Map<String, double[]> atoms = new HashMap<>();
        block
            .lines()
            .filter(line -> line.startsWith("ATOM"))
            .forEach(
                line ->
                    atoms.put(
                        line.charAt(21)
                            + ":"
                            + line.substring(22, 27).strip()
                            + ":"
                            + line.substring(12, 16).strip(),
                        IntStream.of(30, 38, 46)
                            .mapToDouble(at -> Double.parseDouble(line.substring(at, at + 8)))
                            .toArray()));
        if (!atoms.isEmpty()) {
          models.add(atoms);
        }
      }
    }
    return models;
  }

  /**
   * The RMSD is between the two mean backbones, over ranges such as "A:8-69 B:8-68". Two chains may
   * change places.
   */
  public static EnsembleScore of(Path found, Path deposited, String ranges) throws IOException {
    List<String> atoms = new ArrayList<>();
    for (String range : ranges.split(" ")) {
      String[] parts = range.split("[:-]");
      IntStream.rangeClosed(Integer.parseInt(parts[1]), Integer.parseInt(parts[2]))
          .forEach(
              n ->
                  Stream.of("N", "CA", "C")
                      .forEach(name -> atoms.add(parts[0] + ":" + n + ":" + name)));
    }
    List<Map<String, double[]>> ours = models(found);
    double[] target = mean(models(deposited), atoms);
    List<String> exchanged =
        ranges.contains("B")
            ? atoms.stream()
                .map(atom -> (atom.startsWith("A") ? "B" : "A") + atom.substring(1))
                .toList()
            : atoms;
    int inverted = 0;
    for (Map<String, double[]> model : ours) {
      for (String atom : model.keySet()) {
        List<String> centre =
            Stream.of("CA", "N", "C", "CB").map(name -> atom.replace("CB", name)).toList();
        inverted +=
            atom.endsWith(":CB") && VolumeTerm.volume(points(model, centre), 0, 1, 2, 3) < 1
                ? 1
                : 0;
      }
    }
    return new EnsembleScore(
        Math.min(rmsd(mean(ours, atoms), target), rmsd(mean(ours, exchanged), target)), inverted);
  }

  private static double[] points(Map<String, double[]> model, List<String> atoms) {
    return atoms.stream().flatMapToDouble(atom -> Arrays.stream(model.get(atom))).toArray();
  }

  private static double[] mean(List<Map<String, double[]>> models, List<String> atoms) {
    double[] first = points(models.get(0), atoms);
    double[] mean = new double[first.length];
    models.stream()
        .map(model -> points(model, atoms))
        .forEach(
            x ->
                Vectors.add(
                    mean, 1.0 / models.size(), RigidMotion.superposing(x, first).apply(x), mean));
    return mean;
  }

  private static double rmsd(double[] x, double[] target) {
    double[] gaps = RigidMotion.superposing(x, target).apply(x);
    Vectors.add(gaps, -1, target, gaps);
    return Math.sqrt(3 * Vectors.dot(gaps, gaps) / gaps.length);
  }
}
