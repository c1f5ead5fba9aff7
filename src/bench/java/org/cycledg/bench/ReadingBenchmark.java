package org.cycledg.bench;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Reads edge lists whose rows name their vertices at random: the worst case for the cache. */
final class ReadingBenchmark {
  private ReadingBenchmark() {}

  static void run() throws Exception {
    Path file = Benchmarks.ROOT.resolve("target/edges.csv");
    Benchmarks.header(
        "CSV with 17-digit distances, ten edges a vertex", "Edges", "Labels", "Seconds");
    for (int edges = 1_000_000; edges <= 10_000_000; edges *= 10) {
      for (String prefix : new String[] {"", "tag"}) {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
          for (int e = 0; e < edges; e++) {
            int u = random.nextInt(edges / 10);
            int v = (u + 1 + random.nextInt(edges / 20)) % (edges / 10);
            out.write(prefix + u + "," + prefix + v + "," + random.nextDouble(1, 9) + "\n");
          }
        }
        long begin = System.nanoTime();
        Benchmarks.read(file);
        Benchmarks.row(
            "%,d | %s | %.1f",
            edges, prefix.isEmpty() ? "numbers" : "text", (System.nanoTime() - begin) / 1e9);
      }
    }
    Files.delete(file);
  }
}
