package org.cycledg.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cycledg.model.Realization;
import org.cycledg.testing.Instances;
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

  private static final String PDB =
"""
MODEL        1
ATOM      1  N  AGLY A  -1       1.000   2.000   3.000  0.50  0.00           N
ATOM      2  N  BGLY A  -1       1.500   2.000   3.000  0.50  0.00           N
HETATM    3  O5' XYZ B  12A   -104.000-205.000   6.000  1.00  0.00           O
ENDMDL
MODEL        2
ATOM      1  CA  GLY A  -1       9.000   9.000   9.000  1.00  0.00           C
""";

  private static final String MMCIF =
      "data_x\nloop_\n"
          + "group_PDB label_atom_id label_alt_id label_comp_id label_asym_id auth_asym_id auth_seq_id pdbx_PDB_ins_code Cartn_x Cartn_y Cartn_z pdbx_PDB_model_num"
              .replaceAll("(\\S+) ?", "_atom_site.$1\n")
          + "ATOM N A GLY C A -1 ? 1 2 3 1\nATOM N B GLY C A -1 ? 1.5 2 3 1\nHETATM \"O5'\" . XYZ D B 12 A\n-104 -205 6 1\nATOM CA . GLY C A -1 ? 9 9 9 2\n#\n_other.item 1\n";

  /** A file of each format. */
  static List<String> samples(Path folder) throws IOException {
    List<String> samples = new ArrayList<>(List.of(PDB, MMCIF));
    for (String extension : List.of("csv", "json", "xyz", "pdb", "dat")) {
      Path file = folder.resolve("sample." + extension);
      CoordinateFiles.write(Instances.points(3, 3, 1), OutputFile.at(file));
      samples.add(Files.readString(file));
    }
    return samples;
  }

  @Test
  void structuresGiveTheirFirstModelAndOneLocation() throws IOException {
    for (String text : List.of(PDB, MMCIF)) {
      Realization atoms = CoordinateFiles.read(file(text), options);

      assertEquals(List.of("A:GLY:-1:N", "B:XYZ:12A:O5'"), atoms.labels());
      assertArrayEquals(new double[] {1, 2, 3, -104, -205, 6}, atoms.coordinates());
      assertRefused(text, "convert --cutoff");
    }
  }
}
