package org.cycledg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AmplCallTest {
  /**
   * Minimize (x - 9)^4 + y with x in [2, 5] and y in [1, 3]. The optimum is at the corner (5, 1).
   */
  private static final String MODEL =
      "g3 1 1 0\n 2 0 1 0 0\n 0 1\n 0 0\n 0 1 0\n 0 0 0 1\n 0 0 0 0 0\n 0 2\n 0 0\n 0 0 0 0 0\n"
          + "O0 0\no5\no0\nv0\nn-9\nn4\nb\n0 2 5\n0 1 3\nk1\n0\nG0 2\n0 0\n1 1\n";

  @TempDir Path folder;

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  private List<String> call(String model, Map<String, String> environment, String... settings)
      throws IOException, UsageException {
    Files.writeString(folder.resolve("a b.nl"), model);
    List<String> words = new ArrayList<>(List.of(folder.resolve("a b").toString(), "-AMPL"));
    words.addAll(List.of(settings));
    PrintStream out = new PrintStream(printed, true);
    AmplCall.run(words, environment, new Console(out, out, false));
    return Files.readAllLines(folder.resolve("a b.sol"));
  }

  private static double suffix(List<String> solution, String name, int variable) {
    return Double.parseDouble(solution.get(solution.indexOf(name) + 1 + variable).split(" ")[1]);
  }

  private static int iterations(List<String> solution) {
    return Integer.parseInt(solution.get(0).replaceAll(".* after (\\d+) .*", "$1"));
  }

  @Test
  void theSolutionHasTheBoundsDualValuesWithIpoptsSigns() throws Exception {
    List<String> solution = call(MODEL, Map.of());

    assertTrue(solution.contains("objno 0 0") && printed.toString().contains("EXIT: Optimal"));
    assertEquals(-4 * 64, suffix(solution, "ipopt_zU_out", 0), 1e-4);
    assertEquals(1, suffix(solution, "ipopt_zL_out", 1), 1e-6);
  }

  @Test
  void startingMultipliersSaveIterationsUnlessTheyAreDeclined() throws Exception {
    String warm = MODEL + "x2\n0 5\n1 1\nS4 1 ipopt_zU_in\n0 -256\nS4 1 ipopt_zL_in\n1 1\n";

    assertTrue(iterations(call(warm, Map.of())) <= 2);
    assertTrue(iterations(call(warm, Map.of(), "warm_start_init_point=no")) > 3);
  }

  @Test
  void optionsComeFromBothVariablesAndTheCommandLineInThatOrder() throws Exception {
    Path file = Files.writeString(folder.resolve("my options"), "max_iter 4");
    Map<String, String> one = Map.of("ipopt_options", "maxit 1 outlev=0 wantsol=1");
    Map<String, String> both =
        Map.of("ipopt_options", "max_iter=1", "cycledg_options", " max_iter = 2 ");

    assertTrue(call(MODEL, one).contains("objno 0 400"));
    assertFalse(printed.toString().contains("EXIT"));
    assertEquals(2, iterations(call(MODEL, both)));
    assertEquals(3, iterations(call(MODEL, both, "max_iter=3")));
    assertEquals(4, iterations(call(MODEL, Map.of(), "option_file_name=" + file)));
    assertEquals(
        4, iterations(call(MODEL, Map.of("cycledg_options", "option_file_name=\"" + file + "\""))));
    assertTrue(
        assertThrows(
                UsageException.class,
                () -> call(MODEL, Map.of("cycledg_options", "tol=1e-6 max_iter")))
            .getMessage()
            .startsWith("$cycledg_options has 'max_iter'"));
  }

  @Test
  void anUnconfirmedPointIsAFailureAndTheScalingSuffixMendsIt() throws Exception {
    String tiny = MODEL.replace("O0 0\n", "O0 0\no2\nn1e-20\n").replace("1 1\n", "1 1e-20\n");
    String scaled = tiny + "S6 1 scaling_factor\n0 1e20\n";
    String[] rigid = {"tol=1e-8", "compl_inf_tol=1e-4", "nlp_scaling_method=user-scaling"};

    assertTrue(call(tiny, Map.of(), rigid).contains("objno 0 510"));
    assertTrue(call(scaled, Map.of(), rigid).contains("objno 0 0"));
  }
}
