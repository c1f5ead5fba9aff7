package org.cycledg.cli;

import static org.cycledg.cli.Processes.JAR;
import static org.cycledg.cli.Processes.JAVA;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagedIT {
  private static final Path CUBE = Path.of(CommandLineTest.CUBE).toAbsolutePath();

  @TempDir Path folder;

  @Test
  void theLauncherWorksFromAnyFolderAndThroughALink() throws Exception {
    Path link =
        Files.createSymbolicLink(folder.resolve("link"), Path.of("cycledg").toAbsolutePath());

    Run run = new Processes(folder).run(link, "solve", CUBE, "-o", "my cube.csv", "--json");

    assertEquals("realized", run.field("status"));
    assertEquals(9, Files.readAllLines(folder.resolve("my cube.csv")).size());
  }

  @Test
  void aStrayOptionsFileAndADecimalCommaLocaleChangeNothing() throws Exception {
    Files.writeString(folder.resolve("ipopt.opt"), "max_iter 1\nprint_level 5\n");
    Object[] words = {"solve", CUBE, "--method", "cycle", "--kkt", "full", "--ipopt", "tol=0.5e-8"};

    Run run = new Processes(folder).run(JAVA, "-Duser.language=de", "-jar", JAR, words);

    assertEquals(Run.of(words).out(), run.out());
  }

  @Test
  void aSignalEndsTheSolveWithTheBestSoFarWritten() throws Exception {
    Processes processes = new Processes(folder);
    Process process =
        processes.start(
            JAVA,
            "-jar",
            JAR,
            "solve",
            CUBE,
            "--method",
            "cycle",
            "--dim",
            "2",
            "--starts",
            "10000000",
            "--ipopt",
            "print_level=5",
            "-o",
            "out.csv",
            "--json");
    while (process.isAlive() && !processes.errorsSoFar().contains("EXIT")) {
      Thread.sleep(20);
    }
    assertTrue(process.descendants().findAny().isEmpty());

    process.destroy();

    assertEquals("time-limit", processes.await(process).field("status"));
    assertEquals(9, Files.readAllLines(folder.resolve("out.csv")).size());
  }
}
