package org.cycledg.reproduce;

import static org.cycledg.cli.Processes.JAR;
import static org.cycledg.cli.Processes.JAVA;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.cycledg.cli.Processes;
import org.cycledg.cli.Run;
import org.cycledg.io.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceIT {
  private static final Object[] COMMAND = {
    JAVA,
    "-jar",
    JAR,
    "reproduce",
    "--out",
    "out",
    "--only",
    "hypercube-5,hypercube-6,random-50-02,rnddegdist-30,rnddegdist-40,tripartite-30-02"
  };

  @TempDir static Path unbroken;
  @TempDir Path folder;

  @BeforeAll
  static void runUnbroken() throws Exception {
    succeed(unbroken);
  }

  private static Run succeed(Path where, Object... more) throws Exception {
    Run run = new Processes(where).run(COMMAND, more);
    assertEquals(0, run.exitCode(), run.err());
    return run;
  }

  /** Table 2 without its times. */
  private static List<String> errors(Path where) throws IOException {
    return Files.readAllLines(where.resolve("out/table2.csv")).stream()
        .map(line -> line.split(","))
        .map(c -> Arrays.asList(c).subList(0, 7) + c[9] + c[10])
        .toList();
  }

  private Process startUntil(String progress) throws Exception {
    Process process = new Processes(folder).start(COMMAND, "--threads", 1);
    while (process.isAlive() && !new Processes(folder).errorsSoFar().contains(progress)) {
      Thread.sleep(5);
    }
    return process;
  }

  @Test
  void writesThePapersColumnsAndCellsThatVerifyConfirms() throws IOException {
    Path out = unbroken.resolve("out");
    List<String> lines = Files.readAllLines(out.resolve("table2.csv"));

    Run verify =
        Run.of(
            "verify",
            out.resolve("instances/hypercube-5.dat"),
            out.resolve("coordinates/hypercube-5.cycle.csv"),
            "--json");

    assertTrue(lines.get(0).startsWith("instance,m,n,mdeC,mdeE,ldeC,ldeE,cpuC,cpuE,"));
    assertTrue(
        lines.get(1).startsWith("hypercube-5,80,32," + verify.field("mde") + ","), lines.get(1));
    assertTrue(Files.readString(out.resolve("report.html")).contains("<td>held</td>"));
    assertTrue(Files.readString(out.resolve("table2.tex")).contains("hypercube-5 & 80 & 32 &"));
  }

  @Test
  void aKilledRunLeavesNoWorkerAndResumesToTheSameErrors() throws Exception {
    Process process = startUntil("[4/");
    List<ProcessHandle> workers = process.descendants().toList();

    process.destroyForcibly().waitFor();

    for (ProcessHandle worker : workers) {
      // An orphan that nobody reaps stays listed, but without a command.
      for (int i = 0; worker.info().command().isPresent(); i++) {
        assertTrue(i < 600, "a worker outlives its parent");
        TimeUnit.MILLISECONDS.sleep(100);
      }
    }
    assertFalse(succeed(folder).err().contains("42 solve(s)"));
    assertEquals(errors(unbroken), errors(folder));
  }

  @Test
  void aCrashMarksItsCellAndTheRestGoesOn() throws Exception {
    Process process = startUntil("[1/");
    while (process.isAlive() && !new Processes(folder).errorsSoFar().contains("crashed")) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      Thread.sleep(300);
    }

    assertEquals(0, new Processes(folder).await(process).exitCode());
    assertTrue(Files.readString(folder.resolve("out/table2.csv")).contains("crashed"));
    succeed(folder);
    assertEquals(errors(unbroken), errors(folder));
  }

  @Test
  void threeShardsMergeToTheSameErrorsAndOtherSettingsAreRefused() throws Exception {
    for (int shard = 0; shard < 3; shard++) {
      succeed(folder, "--shard", shard + "/3");
    }

    assertTrue(succeed(folder).err().contains(": 0 solve(s)"));
    assertEquals(errors(unbroken), errors(folder));
    new Processes(folder).run(COMMAND, "--seed", 2).assertRefused("its seed is 1, not 2");
  }

  @Test
  void aCellOfFormat1IsKeptAndTheSameCellFromSeparateStartsAgreesWithIt() throws Exception {
    Path sample = Path.of("src/test/resources/format-1/results/hypercube-5.cycle.json");
    Path kept =
        Files.createDirectories(folder.resolve("out/results")).resolve(sample.getFileName());
    Files.copy(sample, kept);

    assertTrue(succeed(folder).err().contains(": 39 solve(s)"));

    Map<?, ?> fresh =
        Json.readObject(unbroken.resolve("out/results").resolve(sample.getFileName()));
    Run whole =
        Run.of(
            "solve",
            unbroken.resolve("out/instances/hypercube-5.dat"),
            "--method",
            "cycle",
            "--json");
    assertEquals(Files.readString(sample), Files.readString(kept));
    assertTrue(fresh.keySet().containsAll(Json.readObject(sample).keySet()), fresh.toString());
    assertEquals(
        whole.field("mde") + " " + whole.field("iterations"),
        fresh.get("mde") + " " + fresh.get("iterations"));
  }

  @Test
  void aTimeOutMarksItsCell() throws Exception {
    succeed(folder, "--time-limit", "1e-6");

    assertTrue(Files.readString(folder.resolve("out/table2.md")).contains("time-limit"));
  }

  @Test
  void theSlackColumnJoinsStoredResultsAndMovesNoOther() throws Exception {
    succeed(folder);
    List<String> before = Files.readAllLines(folder.resolve("out/table2.csv"));

    assertTrue(succeed(folder, "--with", "edge-slack").err().contains(": 18 solve(s)"));

    List<String> after = Files.readAllLines(folder.resolve("out/table2.csv"));
    Run verify =
        Run.of(
            "verify",
            folder.resolve("out/instances/hypercube-5.dat"),
            folder.resolve("out/coordinates/hypercube-5.edge-slack.csv"),
            "--json");
    assertEquals(before.get(0) + ",mdeS,ldeS,cpuS,statusS", after.get(0));
    assertTrue(after.get(1).startsWith(before.get(1) + "," + verify.field("mde")), after.get(1));
    assertTrue(Files.readString(folder.resolve("out/report.html")).contains("inference"));
  }

  @Test
  void aShardWhoseCellsCrashFailsWithTheWorkersOwnMessage() throws Exception {
    // Each JVM now begins with a warning, as newer ones do about native access.
    Run run =
        new Processes(folder)
            .run(
                "env",
                "JDK_JAVA_OPTIONS=--add-modules jdk.incubator.vector -Dorg.bytedeco.javacpp.platform=plan9-mips",
                COMMAND,
                "--shard",
                "0/9");

    assertEquals(1, run.exitCode());
    assertTrue(
        run.err()
            .matches("(?s).*crashed: [^\n]*no Ipopt for the platform.*this shard has no result.*"),
        run.err());
  }
}
