package org.cycledg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.cli.Options;
import org.cycledg.experiment.Shard;
import org.cycledg.reproduce.Reproduction;
import org.cycledg.reproduce.Selection;

/** Runs the paper's experiment. */
final class ReproduceCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "reproduce",
        "",
        "Reproduce the paper's Tables 1 and 2; run it again to resume",
        "cycledg reproduce --quick --out out");
  }

  @Override
  public Options options() {
    Options options = new Options();
    ExperimentOptions.addTo(options);
    Arguments.valued(options, "table", "1|2", "only this table");
    Arguments.valued(options, "only", "NAME,...", "only these rows");
    Arguments.flag(options, "quick", "only each family's smallest graph, and the small proteins");
    Arguments.valued(
        options, "with", "edge-slack", "a further column S: the edge formulation with slacks");
    Arguments.valued(
        options, "instances", "DIR", "read Table 1's files here, and download nothing");
    return options;
  }

  @Override
  public void run(Arguments arguments, Console console) throws UsageException, IOException {
    Path instances = arguments.has("instances") ? arguments.path("instances") : null;
    Selection selection = selection(arguments);
    List<String> summary =
        new Reproduction(
                arguments.requiredPath("out"),
                ExperimentOptions.protocol(arguments),
                selection,
                instances,
                ExperimentOptions.threads(arguments),
                console::note,
                ExperimentOptions.progress(console))
            .run();
    console.clearProgress();
    summary.forEach(console.out::println);
  }

  private static Selection selection(Arguments arguments) throws UsageException {
    List<String> only =
        arguments.has("only")
            ? List.of(String.join(",", arguments.all("only")).split(" *, *", -1))
            : List.of();
    for (String name : only) {
      if (!Selection.names().contains(name)) {
        throw new UsageException(
            "--only: the tables have no row '"
                + name
                + "'"
                + Spelling.suggestion(name, Selection.names()));
      }
    }
    Shard shard = ExperimentOptions.shard(arguments);
    if (arguments.has("with") && !arguments.text("with").equals("edge-slack")) {
      throw arguments.refuse("with", "edge-slack");
    }
    int table = arguments.has("table") ? (int) arguments.whole("table", 1, 2) : 0;
    Selection selection =
        new Selection(
            table,
            only,
            arguments.has("quick"),
            shard.index(),
            shard.count(),
            arguments.has("with"));
    if (selection.isEmpty()) {
      throw new UsageException("--only, --table and --quick together select no row");
    }
    return selection;
  }
}
