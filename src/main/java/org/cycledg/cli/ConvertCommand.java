package org.cycledg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.cli.Options;
import org.cycledg.generate.Ranging;
import org.cycledg.io.CoordinateFiles;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.OutputFile;
import org.cycledg.io.ReadOptions;
import org.cycledg.model.Instance;

/** Rewrites distances in another format, or measures them in a structure. */
final class ConvertCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "convert",
        "FILE",
        "Rewrite the distances in FILE, or with --cutoff measure them among its points",
        "cycledg convert protein.pdb --cutoff 5 -o protein.dat");
  }

  @Override
  public Options options() {
    Options options = new Options();
    Arguments.valued(
        options, "output", "FILE", "AMPL data if it ends in .dat, else a CSV edge list");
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
    Arguments.valued(options, "seed", "S", "of the noise and the share (default: 1)");
    InputOptions.addTo(options);
    return options;
  }

  @Override
  public void run(Arguments arguments, Console console) throws UsageException, IOException {
    Path input = arguments.operandPath(0);
    OutputFile output = OutputFile.apartFrom(arguments.requiredPath("output"), input);
    ReadOptions reading = InputOptions.from(arguments, console);
    Instance instance;
    if (arguments.has("cutoff")) {
      Ranging ranging =
          new Ranging(
              arguments.positive("cutoff"),
              arguments.share("keep", 1),
              arguments.share("noise", 0),
              0);
      instance =
          ranging.measure(
              CoordinateFiles.read(input, reading), arguments.has("seed") ? arguments.seed() : 1);
      if (instance.edgeCount() == 0) {
        throw new UsageException(input + ": no distance is left; raise --cutoff or --keep");
      }
      instance = arguments.has("dim") ? instance.withDimension(arguments.count("dim")) : instance;
    } else {
      for (String option : List.of("noise", "keep", "seed")) {
        if (arguments.has(option)) {
          throw new UsageException("--" + option + " needs --cutoff");
        }
      }
      instance = InstanceFiles.read(input, reading);
    }
    InstanceFiles.write(instance, output);
    console.out.println(output + ": " + SolveSummary.sizesInWords(instance));
  }
}
