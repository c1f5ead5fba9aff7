package org.cycledg.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.solve.Solution;
import org.cycledg.solve.SolveOptions;
import org.cycledg.solve.StartReport;

/** What {@code solve} says of its result, to programs and to people. */
record SolveSummary(Instance instance, SolveOptions options, Solution solution) {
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
    return fields;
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
