package org.cycledg.reproduce;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cycledg.experiment.Checksums;
import org.cycledg.experiment.Outcome;
import org.cycledg.experiment.Protocol;
import org.cycledg.experiment.Scheduler;
import org.cycledg.experiment.Shard;
import org.cycledg.experiment.Store;
import org.cycledg.experiment.Subject;
import org.cycledg.experiment.TextTables;
import org.cycledg.experiment.Trial;
import org.cycledg.generate.Family;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.OutputFile;
import org.cycledg.model.Instance;
import org.cycledg.solve.Method;
import org.jspecify.annotations.Nullable;

/**
 * Runs the paper's experiment, or what a folder still lacks of it, and writes the tables.
 *
 * @param instances the folder with Table 1's files; null to download them
 */
public record Reproduction(
    Path folder,
    Protocol protocol,
    Selection selection,
    @Nullable Path instances,
    int threads,
    Consumer<String> notes,
    Consumer<String> progress) {
  /** Returns a summary, line by line. A shard leaves the tables to the run that merges. */
  public List<String> run() throws IOException {
    Store store = new Store(folder, protocol, notes);
    store.refuseFolderOf("compare", "differences.csv");
    store.create("results", "coordinates", "instances");
    List<PaperRow> all = Manifest.rows();
    List<PaperRow> selected = selection.rows(all);
    List<Trial> open = open(store, selection.trials(selected), load(store, all));
    Map<Subject, Path> files =
        files(
            selected.stream()
                .filter(
                    row -> open.stream().anyMatch(trial -> trial.subject().equals(row.subject())))
                .toList());
    new Scheduler(
            store,
            open.stream().filter(trial -> files.containsKey(trial.subject())).toList(),
            notes,
            progress)
        .run(threads, () -> new WorkerProcess(folder, protocol, files));
    Map<Cell, Outcome> outcomes = load(store, all);
    if (selection.shards() > 1) {
      return List.of(Shard.conclude(open(store, open, outcomes)));
    }
    List<PaperRow> shown =
        all.stream()
            .filter(
                row ->
                    selected.contains(row)
                        || Cell.METHODS_WITH_SLACK.stream()
                            .anyMatch(m -> outcomes.containsKey(new Cell(row, m))))
            .toList();
    Results results = new Results(shown, outcomes);
    Tables.writeAll(results, folder);
    List<String> record = store.describe(results.methods().contains(Method.EDGE_SLACK), true);
    TextTables.write(folder.resolve("report.html"), ResultsPage.html(results, record));
    if (outcomes.values().stream().noneMatch(Outcome::isSettled)) {
      throw new IOException("no solve gave a result; the messages above say why");
    }
    List<String> summary = new ArrayList<>(results.summary());
    Claim.all(results)
        .forEach(
            claim ->
                summary.add(
                    claim.verdict() + ": " + claim.statement() + " (" + claim.evidence() + ")"));
    summary.addAll(SlackComparison.of(results));
    summary.add("The tables and report.html are in " + folder);
    return summary;
  }

  /** The trials without a result. A cell that is stored as a whole needs none of its starts. */
  private static List<Trial> open(Store store, List<Trial> trials, Map<Cell, Outcome> outcomes)
      throws IOException {
    List<Trial> open = new ArrayList<>(trials);
    outcomes.forEach(
        (cell, outcome) -> {
          if (outcome.isSettled()) {
            open.removeAll(cell.trials());
          }
        });
    return store.open(open);
  }

  private static Map<Cell, Outcome> load(Store store, List<PaperRow> rows) throws IOException {
    Map<Cell, Outcome> outcomes = new HashMap<>();
    for (PaperRow row : rows) {
      for (Method method : Cell.METHODS_WITH_SLACK) {
        outcomes.put(new Cell(row, method), new Cell(row, method).outcome(store));
      }
    }
    outcomes.values().removeIf(Outcome.MISSING::equals);
    return outcomes;
  }

  private Map<Subject, Path> files(List<PaperRow> rows) throws IOException {
    ProteinFiles proteins =
        new ProteinFiles(rows.stream().filter(row -> row.table() == 1).toList(), notes);
    Map<Subject, Path> files = new HashMap<>();
    (instances != null
            ? proteins.in(instances)
            : proteins.cachedIn(ProteinFiles.defaultCache(), Manifest.archives()))
        .forEach((row, file) -> files.put(row.subject(), file));
    for (PaperRow row : rows) {
      if (row.table() == 2) {
        Instance instance = Family.generate(row.name(), Long.parseLong(row.origin()));
        if (!Checksums.of(instance).equals(row.checksum())) {
          throw new IOException(row.name() + " was not generated as its manifest says");
        }
        Path file = folder.resolve("instances").resolve(row.fileName());
        InstanceFiles.write(instance, OutputFile.at(file));
        files.put(row.subject(), file);
      }
    }
    return files;
  }
}
