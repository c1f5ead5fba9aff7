package org.cycledg.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cycledg.model.Realization;
import org.junit.jupiter.api.Test;

class CoordinateFilesTest extends Reading {
  private static final List<String> LABELS =
      List.of("007", "=1+1", "'=x", "-3", "#1", "a,b;c", "say \"x\"", " Café ", "two\nlines", "x");

  @Test
  void labelsAndCoordinatesSurviveExactly() throws IOException {
    for (int dimension = 1; dimension <= 5; dimension++) {
      double[] values = new Random(dimension).doubles(10L * dimension, -1e-3, 1e-2).toArray();
      Path file = folder.resolve("points.csv");

      CoordinateFiles.write(Realization.of(LABELS, dimension, values), OutputFile.at(file));
      Realization back = CoordinateFiles.read(file, options);

      assertEquals(LABELS, back.labels());
      assertArrayEquals(values, back.coordinates());
      assertTrue(Files.readString(file).startsWith(dimension > 3 ? "vertex,x1,x2," : "vertex,x"));
      assertTrue(Files.readString(file).contains("\n'=1+1,"));
    }
  }

  @Test
  void findsColumnsByName() throws IOException {
    for (String text :
        List.of("a 1 2\n", "Site 2024\n,Y (m),X (m),Name\n0,2,1,a\n", "id;x;y\na;1,0;2\n")) {
      assertArrayEquals(
          new double[] {1, 2}, CoordinateFiles.read(file(text), options).position("a"));
    }
  }

  @Test
  void refusesRaggedRepeatedAndNonNumericRows() {
    for (String rows :
        List.of("a,1,2\nb,1\n", "a,1,2\na,1,2\n", "a,1,NaN\nb,1,2\n", "a,?,?\nb,1,2\n", "")) {
      assertThrows(
          InputException.class,
          () -> CoordinateFiles.read(file("vertex,x,y\n" + rows), options),
          rows);
    }
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = file("old");
    OutputFile.Content failing =
        out -> {
          out.write("x".repeat(200_000));
          throw new IOException("disk full");
        };

    assertThrows(IOException.class, () -> OutputFile.at(file).write(failing));

    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }
}
