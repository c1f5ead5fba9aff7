package org.cycledg.reproduce;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cycledg.experiment.Checksums;
import org.cycledg.experiment.Outcome;
import org.cycledg.experiment.Protocol;
import org.cycledg.experiment.Store;
import org.cycledg.experiment.Trial;
import org.cycledg.generate.Family;
import org.cycledg.model.Instance;
import org.cycledg.solve.Method;
import org.cycledg.testing.SharedData;
import org.junit.jupiter.api.Test;

class ManifestTest {
  private final List<PaperRow> rows = Manifest.rows();

  private List<PaperRow> table(int number) {
    return new Selection(number, List.of(), false, 0, 1).rows(rows);
  }

  @Test
  void everyRecipeGivesItsChecksumAndThePapersSize() {
    assertEquals(69, table(2).size());
    for (PaperRow row : table(2)) {
      Instance instance = Family.generate(row.name(), Manifest.seedOf(row.name()));

      assertEquals(row.checksum(), Checksums.of(instance), row.name());
      assertEquals(row.n(), instance.vertexCount(), row.name());
      int directions = Family.of(row.name()) == Family.ALMOSTREG ? 2 : 1;
      assertEquals(row.m(), directions * instance.edgeCount(), 0.02 * row.m(), row.name());
    }
  }

  @Test
  void theProteinsHaveTheirChecksumsAndThePapersSize() throws IOException {
    assertEquals(14, new ProteinFiles(table(1), note -> {}).in(SharedData.path("proteins")).size());
    for (PaperRow row : table(1)) {
      Instance instance = SharedData.protein(row.name());
      assertEquals(
          List.of(row.m(), row.n()), List.of(instance.edgeCount(), instance.vertexCount()));
    }
  }

  @Test
  void quickCoversEveryFamilyAndShardsCoverEveryStartOnce() {
    assertEquals(
        Set.of(Family.values()),
        new Selection(2, List.of(), true, 0, 1)
            .rows(rows).stream().map(row -> Family.of(row.name())).collect(Collectors.toSet()));
    for (int first = 0; first <= 1; first++) {
      List<Trial> cells = new ArrayList<>();
      for (int shard = first; shard < first + 7; shard++) {
        cells.addAll(new Selection(0, List.of(), false, shard, 7).trials(rows));
      }
      assertEquals(7 * 83, cells.size());
      assertEquals(7 * 83, Set.copyOf(cells).size());
    }
  }

  @Test
  void aResultOfFormat1StillOpens() throws IOException {
    PaperRow row = new Selection(2, List.of("hypercube-5"), false, 0, 1).rows(rows).get(0);

    Outcome outcome =
        new Cell(row, Method.CYCLE)
            .outcome(
                new Store(Path.of("src/test/resources/format-1"), Protocol.DEFAULT, note -> {}));

    assertEquals(0.063, Figures.of(outcome).mde(), 1e-3);
    assertEquals(3, outcome.starts().size());
  }
}
