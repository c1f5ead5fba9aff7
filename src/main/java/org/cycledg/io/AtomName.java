package org.cycledg.io;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a molecular viewer is told about a vertex. */
record AtomName(String chain, String residue, int number, String insertion, String name) {
  private static final Pattern LABEL =
      Pattern.compile(
          "([!-9;-~]?):([!-9;-~]{0,3}):(-?[1-9]\\d{0,2}|0|[1-9]\\d{3})([A-Za-z]?):([!-9;-~]{1,4})");

  private static final Set<String> POLYMER_RESIDUES =
      Set.of(
          "ALA ARG ASN ASP CYS GLN GLU GLY HIS ILE LEU LYS MET PHE PRO SER THR TRP TYR VAL A C G U DA DC DG DT"
              .split(" "));

  /**
   * Reads the labels that {@link Atoms} makes. Any other vertex is a carbon in a residue of its
   * own.
   */
  static AtomName of(String label, int index) {
    Matcher parts = LABEL.matcher(label.replaceFirst("^(([^:]*:){3}[^:]*):\\d+$", "$1"));
    return parts.matches()
        ? new AtomName(
            parts.group(1),
            parts.group(2),
            Integer.parseInt(parts.group(3)),
            parts.group(4),
            parts.group(5))
        : new AtomName(
            String.valueOf((char) ('A' + index / 9999 % 26)), "UNK", index % 9999 + 1, "", "C");
  }

  String label() {
    return String.join(":", chain, residue, number + insertion, name);
  }

  boolean inPolymer() {
    return POLYMER_RESIDUES.contains(residue);
  }

  /** An ion is named like its residue; any other atom begins with its element. */
  String element() {
    String letters = name.replaceAll("[^A-Za-z]", "");
    boolean twoLetters = letters.length() == 2 && (name.equals(residue) || name.equals("SE"));
    return letters.isEmpty() ? "X" : letters.substring(0, twoLetters ? 2 : 1);
  }
}
