package org.cycledg.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.solve.Loss;
import org.cycledg.solve.Method;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.solve.StartReport;

/** What {@code solve} says of its result, to programs and to people. */
record SolveSummary(Instance instance, SolveOptions options, Solution solution) {
  private static final int SHOWN_EDGES = 20;

  /** The fields that every command's JSON begins with. */
  static Map<String, Object> sizes(Instance instance) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("n", instance.vertexCount());
    fields.put("m", instance.edgeCount());
    fields.put("dim", instance.dimension());
    return fields;
  }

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

  Map<String, Object> fields() {
    Map<String, Object> fields = sizes(instance);
    fields.put("method", Spelling.of(options.method()));
    fields.put("status", Spelling.of(solution.fit()));
    fields.put("mde", solution.errors().mde());
    fields.put("lde", solution.errors().lde());
    fields.put("tolerance", solution.tolerance());
    fields.put("iterations", solution.iterations());
    fields.put("seconds", solution.seconds());
    fields.put("seed", options.seed());
    List<Object> starts = new ArrayList<>();
    for (StartReport report : solution.starts()) {
      Map<String, Object> start = new LinkedHashMap<>();
      start.put("start", report.number());
      start.put("status", Spelling.of(report.status()));
      start.put("message", report.message());
      start.put("iterations", report.iterations());
      start.put("mde", report.errors().mde());
      start.put("lde", report.errors().lde());
      start.put("seconds", report.seconds());
      starts.add(start);
    }
    fields.put("starts", starts);
    if (options.method() == Method.AUTO) {
      fields.put("loss", Spelling.of(options.loss()));
    }
    if (options.loss() == Loss.ROBUST) {
      fields.put("distrusted", distrusted());
    }
    if (options.listsAllRealizations()) {
      fields.put("realizations", solution.allRealizations().size());
      fields.put("complete", solution.listIsComplete());
    }
    return fields;
  }

  private List<Map<String, Object>> distrusted() {
    double[] errors = Errors.byEdge(instance, solution.realization());
    List<Map<String, Object>> edges = new ArrayList<>();
    for (int e : solution.distrustedEdges()) {
      Map<String, Object> edge = new LinkedHashMap<>();
      edge.put("u", instance.labels().get(instance.tail(e)));
      edge.put("v", instance.labels().get(instance.head(e)));
      edge.put("error", errors[e]);
      edges.add(edge);
    }
    return edges;
  }

  private void printFindings(PrintStream out) {
    if (options.loss() == Loss.ROBUST) {
      List<Map<String, Object>> edges = distrusted();
      out.println(
          edges.size()
              + " distrusted edge(s)"
              + (edges.size() > SHOWN_EDGES ? "; --json lists them all" : ""));
      for (Map<String, Object> edge : edges.subList(0, Math.min(SHOWN_EDGES, edges.size()))) {
        String ends = Console.printable(edge.get("u") + " to " + edge.get("v"));
        out.printf(
            Locale.ROOT, "  %s: fitted length minus measured is %.3g%n", ends, edge.get("error"));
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
    out.println(sizesInWords(instance) + ", method " + Spelling.of(options.method()));
    for (StartReport start : solution.starts()) {
      out.printf(
          Locale.ROOT,
          "  start %d: Ipopt %s after %d iterations, %s%s%n",
          start.number(),
          Spelling.of(start.status()),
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
        Spelling.of(solution.fit()),
        inWords(solution.errors()),
        solution.seconds(),
        meaning);
  }
}
