package org.cycledg.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cycledg.io.SolutionFields;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.solve.Loss;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.solve.StartReport;

/** What {@code solve} says of its result to people. */
record SolveSummary(Instance instance, SolveOptions options, Solution solution) {
  private static final int SHOWN_EDGES = 20;

  static String sizesInWords(Instance instance) {
    return instance.vertexCount()
        + " vertices, "
        + instance.edgeCount()
        + " edges, dimension "
        + instance.dimension();
  }

  static String inWords(Errors errors) {
    return String.format(Locale.ROOT, "MDE %.3g, LDE %.3g", errors.mde(), errors.lde());
  }

  private void printFindings(PrintStream out) {
    if (options.loss() == Loss.ROBUST) {
      List<Map<String, Object>> edges = SolutionFields.distrusted(instance, solution);
      out.println(
          edges.size()
              + " distrusted edge(s)"
              + (edges.size() > SHOWN_EDGES ? "; --json lists them all" : ""));
      for (Map<String, Object> edge : edges.subList(0, Math.min(SHOWN_EDGES, edges.size()))) {
        String ends = Console.printable(edge.get("u") + " to " + edge.get("v"));
        out.printf(
            Locale.ROOT,
            "  %s: fitted length minus measured is %.3g%n",
            ends,
            (Double) edge.get("error"));
      }
    }
    if (options.listsAllRealizations()) {
      out.println(
          solution.allRealizations().size()
              + " incongruent realization(s) listed; "
              + (solution.listIsComplete()
                  ? "the search found no more"
                  : "there may be more (see --max-realizations)"));
    }
  }

  void print(PrintStream out) {
    out.println(sizesInWords(instance) + ", method " + SolutionFields.nameOf(options.method()));
    for (StartReport start : solution.starts()) {
      out.printf(
          Locale.ROOT,
          "  start %d: Ipopt %s after %d iterations, %s%s%n",
          start.number(),
          SolutionFields.nameOf(start.status()),
          start.iterations(),
          inWords(start.errors()),
          start.message().isEmpty() ? "" : " (" + Console.printable(start.message()) + ")");
    }
    printFindings(out);
    String meaning =
        switch (solution.fit()) {
          case REALIZED -> "";
          case BEST_FIT -> " (a closer fit may exist)";
          case TIME_LIMIT -> " (stopped early; the best so far)";
        };
    out.printf(
        Locale.ROOT,
        "%s: %s, in %.3f s%s%n",
        SolutionFields.nameOf(solution.fit()),
        inWords(solution.errors()),
        solution.seconds(),
        meaning);
  }
}
