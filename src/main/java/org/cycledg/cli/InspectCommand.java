package org.cycledg.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.cli.Options;
import org.cycledg.io.SolutionFields;
import org.cycledg.model.Instance;
import org.cycledg.report.Inspection;
import org.cycledg.solve.Basis;
import org.cycledg.solve.DistanceGeometry;

/** Says what the distances can determine, without solving. */
final class InspectCommand implements Command {
  /** Fundamental cycles of a larger graph would fill the memory. */
  private static final int MOST_EDGES_FOR_BASES = 60_000;

  @Override
  public Help help() {
    return new Help(
        "inspect",
        "FILE",
        "Say whether the distances in FILE are consistent, and determine the points",
        "cycledg inspect ranges.csv --dim 2");
  }

  @Override
  public Options options() {
    Options options = new Options();
    Arguments.flag(options, "json", "print the findings as JSON");
    InputOptions.addAnchorsTo(options);
    InputOptions.addTo(options);
    return options;
  }

  @Override
  public void run(Arguments arguments, Console console) throws UsageException, IOException {
    Instance instance = InputOptions.read(arguments, InputOptions.from(arguments, console));
    Inspection inspection =
        Inspection.thorough(instance, DistanceGeometry.defaultTolerance(instance));
    Map<String, Object> bases = new LinkedHashMap<>();
    for (Basis basis : Basis.values()) {
      if (instance.edgeCount() <= MOST_EDGES_FOR_BASES && basis.suits(instance)) {
        bases.put(SolutionFields.nameOf(basis), basis.totalLength(instance));
      }
    }
    if (arguments.has("json")) {
      Map<String, Object> fields = inspection.fields();
      fields.put("basisLengths", bases);
      console.json(fields);
    } else {
      console.out.println(SolveSummary.sizesInWords(instance));
      inspection.notes().forEach(note -> console.out.println(Console.printable(note)));
      String lengths = bases.toString().replaceAll("[{}]", "").replace('=', ' ');
      console.out.println(
          "Total length of each cycle basis: "
              + lengths
              + (bases.size() < Basis.values().length ? " (too large for those not listed)" : ""));
    }
  }
}
