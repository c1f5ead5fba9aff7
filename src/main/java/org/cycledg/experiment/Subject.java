package org.cycledg.experiment;

/**
 * An instance as an experiment knows it.
 *
 * @param checksum tells a stored result of this instance from one of another with the same name
 */
public record Subject(String name, String checksum, int edges, int vertices) {
  /** The longest name that is used in a file's name as it is. */
  private static final int LONGEST_NAME = 100;

  /** The name, or, where a file system might not take that, its plain characters and a checksum. */
  String fileName() {
    String plain = name.replaceAll("[^A-Za-z0-9_+-]", "_");
    return plain.equals(name) && name.length() <= LONGEST_NAME
        ? name
        : plain.substring(0, Math.min(plain.length(), LONGEST_NAME))
            + "-"
            + Checksums.ofText(name).substring(0, 8);
  }
}
