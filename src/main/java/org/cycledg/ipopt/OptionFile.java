package org.cycledg.ipopt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a file in the format of {@code ipopt.opt}: names and values, with comments after #. */
final class OptionFile {
  /** The option that names such a file. */
  static final String OPTION = "option_file_name";

  private OptionFile() {}

  static Map<String, String> read(String file) {
    List<String> words = new ArrayList<>();
    try {
      Matcher word =
          Pattern.compile("#.*|\"([^\"]*)\"|[^\\s#]+")
              .matcher(Files.readString(Path.of(file)).replace('\ufeff', ' '));
      while (word.find()) {
        if (!word.group().startsWith("#")) {
          words.add(word.group(1) == null ? word.group() : word.group(1));
        }
      }
    } catch (IOException | InvalidPathException e) {
      throw new IllegalArgumentException(
          "Ipopt option " + OPTION + " names " + file + ", which cannot be read as text", e);
    }
    if (words.size() % 2 != 0) {
      throw new IllegalArgumentException(
          OPTION + " " + file + ": the option " + words.get(words.size() - 1) + " has no value");
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < words.size(); i += 2) {
      // Ipopt's files may have Fortran's exponents.
      values.put(
          words.get(i), words.get(i + 1).replaceFirst("^([-+]?[\\d.]+)[dD]([-+]?\\d+)$", "$1e$2"));
    }
    return values;
  }
}
