package org.cycledg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exported formulations, solved by Debian's Ipopt with the AMPL Solver Library. */
class ExportIT {
  @TempDir static Path tools;
  @TempDir Path folder;

  @BeforeAll
  static void compileThePeer() throws Exception {
    Path source = Path.of("src/bench/peers/asl_peer.cpp").toAbsolutePath();
    Run run =
        new Processes(tools)
            .run(
                "g++",
                "-w",
                "-DHAVE_CSTDDEF",
                "-I/usr/include/coin",
                "-I/usr/include/ampl-netlib-solvers",
                source,
                "-o",
                "peer",
                "-lipopt",
                "-lamplsolver",
                "-ldl");
    assertEquals(0, run.exitCode(), run.err());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** The peer runs from the same start with the same options, so it must end where we do. */
  private void assertPeerAgrees(String method, Object[] input) throws Exception {
    Path model = folder.resolve("model.nl");
    write("ipopt.opt", method.equals("edge") ? "" : "mu_strategy adaptive");
    assertEquals(
        0,
        Run.of(Processes.words("convert", input, "--method", method, "--seed", 5, "-o", model))
            .exitCode());

    Run peer = new Processes(folder).run("env", "WRITE_SOL=1", tools.resolve("peer"), model);

    Run ours =
        Run.of(
            Processes.words(
                "solve",
                input,
                "--method",
                method,
                "--seed",
                5,
                "--starts",
                1,
                "--ipopt",
                "print_level=5",
                "--json"));
    Run theirs = Run.of(Processes.words("verify", input, folder.resolve("model.sol"), "--json"));
    double objective =
        Double.parseDouble(ours.err().replaceAll("(?s).*\nObjective\\.+: +\\S+ +(\\S+).*", "$1"));
    assertTrue(objective > 1e-3, "the instance has no exact fit");
    assertEquals(
        objective,
        Double.parseDouble(peer.out().replaceAll("(?s).*\"objective\": ([^,]+).*", "$1")),
        1e-5 * objective,
        peer.out());
    assertEquals(ours.number("mde"), theirs.number("mde"), 1e-4 * ours.number("mde"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cycle", "edge", "edge-slack"})
  void anotherSolverReachesOurObjectiveAndItsSolutionGivesOurErrors(String method)
      throws Exception {
    Path ranges =
        write(
            "ranges.csv",
            "u,v,lower,upper,weight\nA,p,510,510,1\nB,p,790,790,2\nC,p,690,690,1\nA,q,900,950,1\nB,q,380,380,3\nC,q,860,860,1\np,q,300,300,1\nA,B,990,990,1\n"
                + "r,s,100,100,1\ns,t's,150,150,1\nr,t's,400,400,1\n");
    Path anchors = write("anchors.csv", "name,x,y\nA,0,0\nB,1000,0\nC,0,1000\n");

    assertPeerAgrees(method, new Object[] {ranges, "--dim", 2});
    assertPeerAgrees(method, new Object[] {ranges, "--anchors", anchors});
    assertTrue(
        Files.readString(folder.resolve("model.col")).contains("['t''s',")
            || method.equals("cycle"));
    assertEquals("solved", Run.of("nlp", folder.resolve("model.nl"), "--json").field("status"));
  }

  @Test
  void aSolutionOfAnotherModelOrOfEitherOfTwoIsRefused() throws IOException {
    Path tree = write("tree.csv", "u,v,distance\na,b,3\nb,c,4\n");
    Path solution = folder.resolve("tree.sol");
    Run.of("convert", tree, "--dim", 2, "--method", "cycle", "-o", folder.resolve("tree.nl"));
    Run.of("nlp", folder.resolve("tree.nl"), "-o", solution);

    Run.of("verify", tree, solution)
        .assertRefused("fit no formulation of this instance in dimension 3");
    Path reordered = write("reordered.csv", "u,v,distance\nb,c,4\na,b,3\n");
    Run.of("verify", reordered, solution, "--dim", 2).assertRefused("with the names in");
    assertEquals(0, Run.of("verify", tree, solution, "--dim", 2, "--json").number("lde"), 1e-6);
    Files.delete(folder.resolve("tree.col"));
    Run.of("verify", tree, solution, "--dim", 2).assertRefused("say which with --method");
    assertEquals(
        0,
        Run.of("verify", tree, solution, "--dim", 2, "--method", "cycle", "--json").number("lde"),
        1e-6);
    List<String> lines = Files.readAllLines(solution);
    Run.of("verify", tree, Files.write(solution, lines.subList(0, 15))).assertRefused("cut off");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x :=\na 1 0\na 2 0\nb 1 3\nb 2 0\nc 1 3\nc 2 4\n;\n",
        "x :=\na 1 0   b 1 3   c 1 3\na 2 0   b 2 0   c 2 4\n;\n",
        "param K := 2;\nset V := a b c d e f g h i j k l m n o p q r s t u;\nparam x := [a,1] 0 [a,2] 0 [b,1] 3 [b,2] 0 [c,1] 3 [c,2] 4;",
        "x [*,*]\n:   1   2    :=\na   0   0\nb   3   0\nc   3   4\n;\n"
      })
  void amplsOwnDisplaysOfCoordinatesAreRead(String text) throws IOException {
    Path triangle = write("triangle.csv", "u,v,distance\na,b,3\nb,c,4\na,c,5\n");

    assertEquals(0, Run.of("verify", triangle, write("x.txt", text), "--json").number("lde"));
    Run.of("verify", triangle, write("short.txt", "x :=\na 1 0\na 2 0\nb 1 3\n;"))
        .assertRefused("1 of 2 coordinates");
  }
}
