package org.cycledg.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Public .nl models: whether they reach their reference, and the large ones beside Debian's Ipopt
 * with the AMPL Solver Library.
 */
final class NlpBenchmark {
  private static final Path PEER = Benchmarks.ROOT.resolve("target/asl_peer");
  private static final long LARGE_BYTES = 60_000;
  private static final int ROUNDS = 3;
  private static final int PEER_SECONDS = 20;

  /** The references have bounds relaxed by 1e-8, which large multipliers magnify. */
  private static final double AGREEMENT = 1e-5;

  private static final double FEASIBLE = 1e-4;

  private NlpBenchmark() {}

  static void run() throws Exception {
    Peers.compileOnIpopt(PEER, "-I/usr/include/ampl-netlib-solvers", "-lamplsolver", "-ldl");
    List<String[]> references =
        Files.readAllLines(Benchmarks.data("nl/reference.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .toList();
    List<Path> files =
        references.stream().map(cells -> Benchmarks.data("nl/" + cells[0] + ".nl")).toList();
    List<Benchmarks.Measured> results = solve(files);
    Benchmarks.header(
        "Models that miss their reference, of " + files.size(),
        "Model",
        "Solved",
        "Objective",
        "Reference",
        "Peer with exact bounds");
    for (int i = 0; i < files.size(); i++) {
      Benchmarks.Measured result = results.get(i);
      double reference = Double.parseDouble(references.get(i)[3]);
      boolean solved =
          result.out().contains("\"solved\"") && result.number("violation") <= FEASIBLE;
      if (!solved
          || result.number("objective")
              > reference + AGREEMENT * Math.max(1, Math.abs(reference))) {
        Benchmarks.row(
            "%s | %s | %.6g | %.6g | %.6g",
            references.get(i)[0],
            solved ? "yes" : "no",
            result.number("objective"),
            reference,
            peerWithExactBounds(files.get(i)));
      }
    }
    compare(files.stream().filter(file -> file.toFile().length() > LARGE_BYTES).toList());
  }

  /** Shows whether a reference is lower only because it breaks the bounds a little. */
  private static double peerWithExactBounds(Path file) throws Exception {
    Path folder = Files.createDirectories(Benchmarks.ROOT.resolve("target/exact-bounds"));
    Files.writeString(folder.resolve("ipopt.opt"), "bound_relax_factor 0\n");
    return Benchmarks.process(
            "sh", "-c", "cd \"$2\" && \"$0\" \"$1\"", PEER, file.toAbsolutePath(), folder)
        .number("objective");
  }

  private static List<Benchmarks.Measured> solve(List<Path> files) throws Exception {
    return Benchmarks.launcher(Stream.concat(Stream.of("nlp", "--json"), files.stream()).toArray())
        .out()
        .lines()
        .map(line -> new Benchmarks.Measured(line, 0, 0))
        .toList();
  }

  private static void compare(List<Path> files) throws Exception {
    Benchmarks.header(
        "Reading and solving, median of three fresh processes",
        "Model",
        "Iterations",
        "Seconds",
        "Peer's iterations",
        "Peer's seconds",
        "Ratio");
    double[] sums = new double[2];
    for (Path file : files) {
      double[][] seconds = new double[2][ROUNDS];
      Benchmarks.Measured ours = null;
      Benchmarks.Measured peer = null;
      for (int round = 0; round < ROUNDS; round++) {
        ours = solve(List.of(file)).get(0);
        seconds[0][round] = ours.number("seconds");
        if (peer == null || !peer.out().isEmpty()) {
          peer =
              Benchmarks.process(
                  "sh", "-c", "timeout " + PEER_SECONDS + " \"$0\" \"$1\" || true", PEER, file);
          seconds[1][round] = peer.out().isEmpty() ? Double.NaN : peer.number("seconds");
        }
      }
      String name = file.getFileName().toString().replace(".nl", "");
      double own = Benchmarks.median(seconds[0]);
      double other = Benchmarks.median(seconds[1]);
      if (peer.out().isEmpty()) {
        Benchmarks.row(
            "%s | %.0f | %.2f | | over %d | ", name, ours.number("iterations"), own, PEER_SECONDS);
      } else {
        sums[0] += own;
        sums[1] += other;
        Benchmarks.row(
            "%s | %.0f | %.2f | %.0f | %.2f | %.2f",
            name, ours.number("iterations"), own, peer.number("iterations"), other, own / other);
      }
    }
    Benchmarks.row(
        "Sum, where both end | | %.2f | | %.2f | %.2f", sums[0], sums[1], sums[0] / sums[1]);
  }
}
