package org.cycledg.molecule;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.cycledg.molecule.Topology.Site;
import org.cycledg.molecule.terms.Torsion;
import org.cycledg.molecule.terms.VolumeTerm;
import org.cycledg.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Our table of residues, against the wwPDB's dictionary and a deposited structure. */
class TopologyTest {
  /** Atoms that have each other's names in the dictionary's ideal coordinates. */
  private static final Map<AminoAcid, String> MISNAMED =
      Map.of(
          AminoAcid.LEU,
          "HB2 HB3",
          AminoAcid.MET,
          "HB2 HB3 HG2 HG3",
          AminoAcid.ILE,
          "HG12 HG13",
          AminoAcid.ARG,
          "HB2 HB3 HG2 HG3 NH1 NH2 HH11 HH21 HH12 HH22 HH21 HH22",
          AminoAcid.ASN,
          "HD21 HD22",
          AminoAcid.GLN,
          "HE21 HE22");

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(IntStream.range(0, 3).mapToDouble(k -> Math.pow(a[k] - b[k], 2)).sum());
  }

  private static double[] flat(Stream<double[]> points) {
    return points.flatMapToDouble(Arrays::stream).toArray();
  }

  @ParameterizedTest
  @EnumSource
  void namesBondsAnglesAndHandsAreTheDictionarys(AminoAcid kind) throws IOException {
    Map<String, double[]> ideal = new HashMap<>();
    Set<Set<String>> bonds = new HashSet<>();
    readDictionary(kind, ideal, bonds);
    List<String> swaps = List.of(MISNAMED.getOrDefault(kind, "N N").split(" "));
    for (int i = 0; i < swaps.size(); i += 2) {
      ideal.put(swaps.get(i), ideal.put(swaps.get(i + 1), ideal.get(swaps.get(i))));
    }
    List<Residue> three = new ArrayList<>(Residue.chain("A", 1, "GGG"));
    three.set(1, new Residue("A", "2", kind, true, false, Set.of("+HD2", "+HE2")));
    Map<String, Site> ours = new Topology(three).sitesOf(1);
    Set<String> expected = new HashSet<>(ideal.keySet());
    expected.removeAll(Set.of("OXT", "HXT", "H2", kind == AminoAcid.PRO ? "H" : ""));
    assertEquals(expected, ours.keySet());

    Set<Set<String>> ourBonds = new HashSet<>();
    for (Site centre : ours.values()) {
      List<Site> around = centre.bonded.stream().filter(site -> site.residue == 1).toList();
      for (Site a : around) {
        ourBonds.add(Set.of(centre.name, a.name));
        assertEquals(
            distance(ideal.get(centre.name), ideal.get(a.name)),
            distance(centre.point, a.point),
            0.1,
            centre.name + a.name);
        around.forEach(
            b ->
                assertEquals(
                    distance(ideal.get(a.name), ideal.get(b.name)),
                    distance(a.point, b.point),
                    0.2,
                    a.name + b.name));
      }
      if (around.size() == 4 && around.stream().filter(site -> site.element() == 'H').count() < 3) {
        double theirs =
            VolumeTerm.volume(flat(around.stream().map(site -> ideal.get(site.name))), 0, 1, 2, 3);
        assertEquals(
            1,
            VolumeTerm.volume(flat(around.stream().map(site -> site.point)), 0, 1, 2, 3) / theirs,
            0.15,
            centre.name);
      }
    }
    bonds.removeIf(bond -> !expected.containsAll(bond));
    assertEquals(bonds, ourBonds);
  }

  private static void readDictionary(
      AminoAcid kind, Map<String, double[]> ideal, Set<Set<String>> bonds) throws IOException {
    try (InputStream in =
        new GZIPInputStream(
            Files.newInputStream(SharedData.path("residues/" + kind + ".cif.gz")))) {
      List<String> tags = new ArrayList<>();
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
        String[] words = line.strip().split(" +");
        int x = tags.indexOf("_chem_comp_atom.pdbx_model_Cartn_x_ideal");
        if (line.startsWith("loop_")) {
          tags.clear();
        } else if (line.startsWith("_")) {
          tags.add(words[0]);
        } else if (line.startsWith(kind + " ") && x >= 0) {
          ideal.put(
              words[1], Arrays.stream(words, x, x + 3).mapToDouble(Double::parseDouble).toArray());
        } else if (line.startsWith(kind + " ") && tags.contains("_chem_comp_bond.atom_id_1")) {
          bonds.add(Set.of(words[1], words[2]));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "N, CB CG ND2 HD21",
    "Q, CG CD NE2 HE21",
    "R, CD NE CZ NH1",
    "R, NE CZ NH1 HH11",
    "R, NE CZ NH2 HH21"
  })
  void theFirstOfTwoFlatAtomsIsCis(String letter, String names) {
    Topology topology = new Topology(Residue.chain("A", 1, letter));
    int[] four =
        Stream.of(names.split(" ")).mapToInt(name -> topology.site(0, name).index).toArray();
    assertEquals(0, new Torsion().set(topology.coordinates(), four, 0).angle(), 1e-6);
  }

  @Test
  void prolinesRingClosesInThePeptidePlane() {
    Topology topology = new Topology(Residue.chain("A", 1, "AP"));
    double[] delta = topology.site(1, "CD").point;
    assertEquals(1.473, distance(topology.site(1, "N").point, delta), 0.015);
    assertEquals(2.49, distance(topology.site(0, "C").point, delta), 0.03);
    int[] four = {
      topology.site(0, "CA").index,
      topology.site(0, "C").index,
      topology.site(1, "N").index,
      topology.site(1, "CD").index
    };
    assertEquals(0, Math.toDegrees(new Torsion().set(topology.coordinates(), four, 0).angle()), 3);
  }

  @ParameterizedTest
  @CsvSource({
    "L, HD%, HD11 HD12 HD13 HD21 HD22 HD23",
    "L, QD1, HD11 HD12 HD13",
    "L, QQD, HD11 HD12 HD13 HD21 HD22 HD23",
    "L, HDy%, HD21 HD22 HD23",
    "L, HB1, HB3",
    "L, hn, H",
    "L, HG#, HG",
    "A, HB1, HB1",
    "A, MB, HB1 HB2 HB3",
    "G, HA1, HA3",
    "G, QA, HA2 HA3",
    "T, HG%, HG1 HG21 HG22 HG23",
    "T, MG, HG21 HG22 HG23",
    "I, QG, HG12 HG13",
    "I, MG, HG21 HG22 HG23",
    "I, HG11, HG13",
    "I, CD, CD1",
    "I, HG1x, HG12",
    "V, QG, HG11 HG12 HG13 HG21 HG22 HG23",
    "F, QR, HD1 HD2 HE1 HE2 HZ",
    "F, HD*, HD1 HD2",
    "N, HD2y, HD22",
    "S, HG1, HG",
    "P, H, ''",
    "A, HG, ''",
    "A, (, ''"
  })
  void namesInEverySpelling(String letter, String name, String expected) {
    AtomPatterns.Match match =
        new AtomPatterns(new Topology(Residue.chain("A", 1, "G" + letter + "G")), 1).find(name);
    assertEquals(
        expected, match.sites().stream().map(site -> site.name).collect(Collectors.joining(" ")));
  }
}
