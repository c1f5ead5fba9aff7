package org.cycledg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cycledg.compare.Comparison;
import org.cycledg.compare.Start;
import org.cycledg.generate.Family;
import org.cycledg.io.InstanceFiles;
import org.cycledg.io.OutputFile;
import org.cycledg.model.Instance;
import org.cycledg.solve.DistanceGeometry;
import org.cycledg.solve.Method;
import org.cycledg.solve.SolveOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  private static final String HOSTILE = "=1+<b>_50%";

  @TempDir Path folder;

  @BeforeEach
  void writeInstances() throws IOException {
    InstanceFiles.write(
        Family.generate("hypercube-4", 1), OutputFile.at(folder.resolve("cube.dat")));
    InstanceFiles.write(
        Family.generate("random-12-05", 1), OutputFile.at(folder.resolve(HOSTILE + ".csv")));
  }

  private Run compare(String out, Object... more) {
    Object[] words = {
      "compare",
      folder.resolve("cube.dat"),
      folder.resolve(HOSTILE + ".csv"),
      "--dim",
      2,
      "--out",
      folder.resolve(out)
    };
    return Run.of(Stream.concat(Arrays.stream(words), Arrays.stream(more)).toArray());
  }

  private List<String[]> rows(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream()
        .map(line -> line.split(",", -1))
        .toList();
  }

  private List<String> errors(String out) throws IOException {
    return rows(out + "/starts.csv").stream()
        .map(cells -> String.join(",", Arrays.copyOf(cells, 5)))
        .toList();
  }

  @Test
  void theDifferencesAreThoseOfTheStartsAndNamesStayText() throws IOException {
    assertEquals(0, compare("out", "--starts", 3, "--methods", "edge,cycle").exitCode());

    List<String[]> starts = rows("out/starts.csv");
    String[] first = rows("out/differences.csv").get(1);
    double mean = 0;
    for (int k = 1; k <= 3; k++) {
      mean += (Double.parseDouble(starts.get(k)[3]) - Double.parseDouble(starts.get(3 + k)[3])) / 3;
    }
    assertEquals(
        "instance,method,start,mde,lde,seconds,iterations,status", String.join(",", starts.get(0)));
    assertEquals(List.of("cube", "edge", "cycle", "mde"), List.of(first).subList(0, 4));
    assertEquals(mean, Double.parseDouble(first[4]), 1e-12);
    assertTrue(Double.parseDouble(first[5]) < mean && mean < Double.parseDouble(first[6]));
    assertTrue(starts.get(12)[0].startsWith("\"'="));
    assertFalse(Files.readString(folder.resolve("out/report.html")).contains("<b>"));
    assertTrue(Files.readString(folder.resolve("out/methods.tex")).contains("\\_50\\%"));
  }

  @Test
  void shardsAndMoreStartsResumeToTheSameErrorsAndOtherSettingsAreRefused() throws IOException {
    compare("whole", "--starts", 3);
    compare("parts", "--starts", 2, "--shard", "0/2");
    compare("parts", "--starts", 2, "--shard", "1/2");

    assertTrue(compare("parts", "--starts", 3).err().contains(": 6 solve(s)"));
    assertEquals(errors("whole"), errors("parts"));
    assertTrue(compare("parts", "--seed", 2).err().contains("its seed is 1, not 2"));
    assertTrue(compare("parts", "--dim", 1).err().contains("checksum"));
    assertTrue(
        compare("parts", "--methods", "auto").err().contains("among cycle, edge and edge-slack"));
  }

  @Test
  void aStatedSdDoesNotPutEveryStartAtTheBestFit() throws IOException {
    Comparison plain = new Comparison().add("a", Family.generate("random-12-05", 1)).starts(5);
    Comparison loose =
        new Comparison().add("a", Family.generate("random-12-05", 1).withSd(0.3)).starts(5);

    assertEquals(
        plain.run().shareAtBestFit("a", Method.EDGE), loose.run().shareAtBestFit("a", Method.EDGE));
  }

  @Test
  void mixedUnitsAndTheFolderOfAReproductionAreRefused() throws IOException {
    Path metres = Files.writeString(folder.resolve("m.csv"), "u,v,distance (m)\na,b,3\n");
    Path millimetres = Files.writeString(folder.resolve("mm.csv"), "u,v,distance (mm)\na,b,3\n");
    Files.createDirectories(folder.resolve("paper/results"));

    assertTrue(
        Run.of("compare", metres, millimetres, "--out", folder.resolve("units"))
            .err()
            .contains("cannot be averaged"));
    assertTrue(compare("paper").err().contains("as a run of reproduce does"));
  }

  @Test
  void javaCallersGetTheStartsOfASolveWithTheSameSeed() throws IOException {
    Instance instance = Family.generate("random-12-05", 1);
    SolveOptions options = SolveOptions.defaults().withMethod(Method.CYCLE).withSeed(7);

    List<Start> starts =
        new Comparison().add("a", instance).starts(3).seed(7).run().starts("a", Method.CYCLE);

    assertEquals(
        DistanceGeometry.solve(instance, options).starts().stream()
            .map(start -> start.errors().mde())
            .toList(),
        starts.stream().map(Start::mde).toList());
  }
}
