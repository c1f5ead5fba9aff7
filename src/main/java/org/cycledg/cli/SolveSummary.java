package org.cycledg.cli;

import static org.cycledg.io.SolutionFields.nameOf;
import static org.cycledg.report.Markup.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cycledg.io.SolutionFields;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.solve.Loss;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.solve.StartReport;

/** What {@code solve} says of its result to people, given the errors of the points as written. */
record SolveSummary(Instance instance, SolveOptions options, Solution solution, Errors written) {
  private static final int SHOWN_EDGES = 20;

  static String sizesInWords(Instance instance) {
    return instance.vertexCount()
        + " vertices, "
        + instance.edgeCount()
        + " edges, dimension "
        + instance.dimension();
  }

  static String inWords(Errors errors) {
    return format("MDE %.3g, LDE %.3g", errors.mde(), errors.lde());
  }

  List<String> lines() {
    List<String> lines =
        new ArrayList<>(List.of(sizesInWords(instance) + ", method " + nameOf(options.method())));
    for (StartReport start : solution.starts()) {
      String message = start.message().isEmpty() ? "" : " (" + start.message() + ")";
      lines.add(
          format(
              "  start %d: Ipopt %s after %d iterations, %s%s",
              start.number(),
              nameOf(start.status()),
              start.iterations(),
              inWords(start.errors()),
              message));
    }
    String meaning =
        switch (solution.fit()) {
          case REALIZED -> "";
          case BEST_FIT -> " (the closest fit found)";
          case TIME_LIMIT -> " (stopped early; the best so far)";
        };
    lines.add(
        format(
            "%s: %s, in %.3f s%s",
            nameOf(solution.fit()), inWords(written), solution.seconds(), meaning));
    if (!written.equals(solution.errors())) {
      lines.add("Before the file's format rounded the coordinates: " + inWords(solution.errors()));
    }
    if (options.loss() == Loss.ROBUST) {
      List<Map<String, Object>> edges = SolutionFields.distrusted(instance, solution);
      lines.add(
          edges.size()
              + " distrusted edge(s)"
              + (edges.size() > SHOWN_EDGES ? "; --json lists them all" : ""));
      for (Map<String, Object> edge : edges.subList(0, Math.min(SHOWN_EDGES, edges.size()))) {
        lines.add(
            format(
                "  %s to %s: fitted length minus measured is %.3g",
                edge.get("u"), edge.get("v"), edge.get("error")));
      }
    }
    if (options.listsAllRealizations()) {
      String rest =
          solution.listIsComplete()
              ? "the search found no more"
              : "there may be more (see --max-realizations)";
      lines.add(solution.allRealizations().size() + " incongruent realization(s) listed; " + rest);
    }
    return lines;
  }
}
