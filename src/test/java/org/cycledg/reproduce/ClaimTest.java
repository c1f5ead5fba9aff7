package org.cycledg.reproduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cycledg.experiment.Outcome;
import org.cycledg.solve.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClaimTest {
  /** The MDE of E is 0.2, and those of C and S are lower by these leads, give or take the luck. */
  private static Results results(
      List<PaperRow> rows, double cycleLead, double slackLead, double luck) {
    Map<Cell, Outcome> outcomes = new HashMap<>();
    for (PaperRow row : rows) {
      double swing = rows.indexOf(row) % 2 == 0 ? luck : -luck;
      Map.of(
              Method.CYCLE,
              0.2 - cycleLead + swing,
              Method.EDGE,
              0.2,
              Method.EDGE_SLACK,
              0.2 - slackLead)
          .forEach(
              (method, mde) ->
                  outcomes.put(
                      new Cell(row, method),
                      new Outcome(
                          Map.of("status", "best-fit", "mde", mde, "lde", 1, "cpuSeconds", 1))));
    }
    return new Results(rows, outcomes);
  }

  private static List<PaperRow> table(int number, boolean quick) {
    return new Selection(number, List.of(), quick, 1, 1).rows(Manifest.rows());
  }

  private static String verdict(Results results, String words) {
    return Claim.all(results).stream()
        .filter(claim -> claim.statement().contains(words))
        .findFirst()
        .orElseThrow()
        .verdict();
  }

  @Test
  void aClaimNeedsEnoughRows() {
    assertEquals(
        "undecided", verdict(results(table(1, true), 0.1, 0.1, 0), "all proteins but two"));
    assertEquals("held", verdict(results(table(1, false), 0.1, 0.1, 0), "all proteins but two"));
    assertEquals(
        "undecided",
        verdict(results(table(2, false).subList(0, 2), 0.1, 0.1, 0), "small graphs, the cycle"));
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0.01, held", "-0.05, 0.01, not held", "0.01, 0.1, undecided"})
  void aVerdictWeighsTheEffectAgainstTheLuck(double lead, double luck, String expected) {
    assertEquals(
        expected, verdict(results(table(1, false), lead, 0, luck), "generally has the lower MDE"));
  }

  @ParameterizedTest
  @CsvSource({"0.001, a real gain", "0.05, may be luck"})
  void theCyclesOwnPartOfTheGainIsJudgedToo(double luck, String words) {
    List<String> lines = SlackComparison.of(results(table(1, false), 0.06, 0.05, luck));

    assertTrue(
        lines.get(0).matches(".*a further 0.01 [^.]*\\..*" + words + "\\. The MDE.*"),
        lines.toString());
  }
}
