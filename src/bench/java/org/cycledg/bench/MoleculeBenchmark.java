package org.cycledg.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cycledg.bench.Benchmarks.Measured;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.OutputFile;
import org.cycledg.testing.Instances;

/** The method auto on chains and on intervals, each run in a fresh process. */
final class MoleculeBenchmark {
  private static final int RUNS = 10;

  private MoleculeBenchmark() {}

  static void run() throws Exception {
    Benchmarks.header(
        "Worst of 10 seeds; all but the first with labels and rows shuffled",
        "File",
        "LDE",
        "Seconds");
    Path shuffled = Benchmarks.ROOT.resolve("target/shuffled.dat");
    for (String folder : new String[] {"mdjeep", "intervals"}) {
      try (Stream<Path> files = Files.list(Benchmarks.data(folder))) {
        for (Path file : files.sorted().toList()) {
          double lde = 0;
          double seconds = 0;
          for (int seed = 1; seed <= RUNS; seed++) {
            InstanceFiles.write(
                Instances.shuffled(Benchmarks.read(file), seed), OutputFile.at(shuffled));
            Measured run =
                Benchmarks.launcher(
                    "solve", seed == 1 ? file : shuffled, "--dim", 3, "--seed", seed, "--json");
            lde = Math.max(lde, run.number("lde"));
            seconds = Math.max(seconds, run.number("seconds"));
          }
          Benchmarks.row("%s/%s | %.0e | %.2f", folder, file.getFileName(), lde, seconds);
        }
      }
    }
  }
}
