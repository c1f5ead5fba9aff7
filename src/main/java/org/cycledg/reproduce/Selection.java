package org.cycledg.reproduce;

import java.util.ArrayList;
import java.util.List;
import org.cycledg.experiment.Shard;
import org.cycledg.experiment.Trial;
import org.cycledg.generate.Family;
import org.cycledg.solve.Method;

/**
 * The part of the experiment that a run does.
 *
 * @param table 1 or 2, or 0 for both
 * @param only rows by name; empty for all
 * @param quick only each family's smallest graph, and the small proteins
 * @param shard which share of the work; taken modulo {@code shards}, so it may count from 0 or 1
 * @param withSlack whether to run the column S too
 */
public record Selection(
    int table, List<String> only, boolean quick, int shard, int shards, boolean withSlack) {
  private static final int QUICK_PROTEIN_EDGES = 3000;

  /** Without the column S. */
  public Selection(int table, List<String> only, boolean quick, int shard, int shards) {
    this(table, only, quick, shard, shards, false);
  }

  /** The names that {@link #only} may hold. */
  public static List<String> names() {
    return Manifest.rows().stream().map(PaperRow::name).toList();
  }

  public boolean isEmpty() {
    return rows(Manifest.rows()).isEmpty();
  }

  List<PaperRow> rows(List<PaperRow> all) {
    return all.stream()
        .filter(row -> table == 0 || row.table() == table)
        .filter(row -> only.isEmpty() || only.contains(row.name()))
        .filter(row -> !quick || isQuick(row, all))
        .toList();
  }

  private static boolean isQuick(PaperRow row, List<PaperRow> all) {
    return row.table() == 1
        ? row.m() <= QUICK_PROTEIN_EDGES
        : all.stream()
            .noneMatch(
                other ->
                    other.table() == 2
                        && other.m() < row.m()
                        && Family.of(other.name()) == Family.of(row.name()));
  }

  /** This shard's units of work. */
  List<Trial> trials(List<PaperRow> rows) {
    List<Trial> all = new ArrayList<>();
    List<Method> methods = withSlack ? Cell.METHODS_WITH_SLACK : Cell.METHODS;
    rows.forEach(row -> methods.forEach(method -> all.addAll(new Cell(row, method).trials())));
    return new Shard(shard, shards).shareOf(all);
  }
}
