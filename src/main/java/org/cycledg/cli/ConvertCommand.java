package org.cycledg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.cli.Options;
import org.cycledg.generate.Ranging;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.OutputFile;
import org.cycledg.io.Outputs;
import org.cycledg.io.PointFile;
import org.cycledg.io.ReadOptions;
import org.cycledg.model.Instance;
import org.cycledg.model.Unit;

/** Rewrites distances in another format, or measures them in a structure. */
final class ConvertCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "convert",
        "FILE",
        "Rewrite the distances in FILE, also as a formulation, or with --cutoff measure them among its points",
        "cycledg convert protein.pdb --cutoff 5 -o protein.dat");
  }

  @Override
  public Options options() {
    Options options = new Options();
    Arguments.valued(
        options,
        "output",
        "FILE",
        "AMPL data if it ends in .dat, a formulation if in .nl, else a CSV edge list");
    Arguments.valued(
        options,
        "method",
        "NAME",
        "with -o MODEL.nl: the formulation to write for an AMPL solver; cycle, edge or edge-slack");
    Arguments.valued(
        options,
        "cutoff",
        "D",
        "FILE holds points, such as a PDB or mmCIF structure: keep the distances up to D");
    Arguments.valued(
        options,
        "noise",
        "SHARE",
        "with --cutoff: add noise, with this share of each distance as its deviation");
    Arguments.valued(
        options, "keep", "SHARE", "with --cutoff: keep a random share of the distances");
    Arguments.valued(
        options, "seed", "S", "of the noise, the share, and a formulation's start (default: 1)");
    InputOptions.addAnchorsTo(options);
    InputOptions.addTo(options);
    return options;
  }

  @Override
  public void run(Arguments arguments, Console console) throws UsageException, IOException {
    Path input = arguments.operandPath(0);
    Outputs outputs = InputOptions.outputs(arguments, 1, console);
    OutputFile output = outputs.claim(arguments.requiredPath("output"));
    boolean exports = arguments.has("method");
    if (exports != ModelExchange.hasEnding(arguments.path("output"), ".nl") && !output.isStream()) {
      throw new UsageException(
          exports
              ? "--method needs -o MODEL.nl"
              : "-o MODEL.nl needs --method cycle, edge or edge-slack");
    } else if (!exports) {
      InstanceFiles.requireWritable(output);
    }
    ReadOptions reading = InputOptions.from(arguments, console);
    Instance instance;
    if (arguments.has("cutoff")) {
      instance = measure(arguments, CoordinateFiles.readAll(input, reading));
    } else {
      for (String option : exports ? List.of("noise", "keep") : List.of("noise", "keep", "seed")) {
        if (arguments.has(option)) {
          throw new UsageException("--" + option + " needs --cutoff");
        }
      }
      instance = InstanceFiles.read(input, reading);
    }
    if (!exports && instance.unit() != Unit.NONE) {
      console.hold(
          output
              + ": its numbers are in "
              + instance.unit().symbol()
              + ", which it does not state (see --unit)");
    }
    if (exports) {
      ModelExchange.export(instance, arguments, outputs, output);
    } else {
      outputs.add(output, file -> InstanceFiles.write(instance, file));
    }
    console.finish(outputs, List.of());
    (outputs.usesStandardOutput() ? console.err : console.out)
        .println(output + ": " + SolveSummary.sizesInWords(instance));
  }

  private static Instance measure(Arguments arguments, PointFile read) throws UsageException {
    Ranging ranging =
        new Ranging(
            arguments.positive("cutoff"),
            arguments.share("keep", 1),
            arguments.share("noise", 0),
            0);
    if (read.wgs84()) {
      throw new UsageException(
          arguments.operand(0)
              + ": its points are in degrees, which are no lengths; project them first");
    }
    Instance instance =
        ranging
            .measure(read.points(), arguments.has("seed") ? arguments.seed() : 1)
            .withAtoms(read.atoms());
    if (instance.edgeCount() == 0) {
      throw new UsageException(
          arguments.operand(0) + ": no distance is left; raise --cutoff or --keep");
    }
    return arguments.has("dim") ? instance.withDimension(arguments.count("dim")) : instance;
  }
}
