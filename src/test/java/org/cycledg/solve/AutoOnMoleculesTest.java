package org.cycledg.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cycledg.model.Instance;
import org.cycledg.testing.Instances;
import org.cycledg.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoOnMoleculesTest {
  private static void assertSolved(String name, Instance instance, int seeds, double lde) {
    for (int seed = 1; seed <= seeds; seed++) {
      Instance input = seed % 2 == 1 ? instance : Instances.shuffled(instance, seed);
      Solution solution = DistanceGeometry.solve(input, SolveOptions.defaults().withSeed(seed));

      assertEquals(0, solution.errors().lde(), lde, name + ", seed " + seed);
    }
  }

  @Test
  void everyProteinIsRealizedOnTenSeeds() {
    SharedData.PROTEINS.forEach(name -> assertSolved(name, SharedData.protein(name), 10, 1e-4));
  }

  @ParameterizedTest
  @CsvSource({"mdjeep, [!i]*, 1e-4", "mdjeep, interval-*, 1e-2", "intervals, *, 1e-3"})
  void chainsAndIntervalsAreRealized(String folder, String glob, double lde) throws IOException {
    Path path = SharedData.path(folder);
    try (Stream<Path> files = Files.list(path)) {
      for (Path file :
          files
              .map(Path::getFileName)
              .filter(path.getFileSystem().getPathMatcher("glob:" + glob)::matches)
              .toList()) {
        assertSolved(file.toString(), SharedData.instance(folder + "/" + file), 4, lde);
      }
    }
  }
}
