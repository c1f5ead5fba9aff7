package org.cycledg.io;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column of an edge list holds, and the names that it usually has. */
enum Role {
  U(
      "from|source|src|origin|start|tail|first|"
          + Role.VERTEX
          + "(u|i|a)|"
          + Role.NAMED
          + "(1|from)|from"
          + Role.NAMED),
  V(
      "to|target|dst|dest|destination|end|head|second|"
          + Role.VERTEX
          + "(v|j|b)|"
          + Role.NAMED
          + "(2|to)|to"
          + Role.NAMED),
  DISTANCE("d|dij|(measured)?(dist|distance|range|length)|len|value|measurement|dissimilarity"),
  LOWER("l|lb|cl|lo|low|lower(bound|limit)?|d?min(imum)?(dist|distance)?"),
  UPPER("ub|cu|hi|high|upper(bound|limit)?|d?max(imum)?(dist|distance)?"),
  WEIGHT("w|wt|weights?"),
  SD("sd|sigma|std|stde?v|stddev|standarddeviation|uncertainty");

  private static final String NAMED =
      "(vertex|node|id|atom|point|station|sensor|anchor|name|label|var|v|p|n)";
  private static final String VERTEX = NAMED + "?";

  /** A unit in brackets, or after a space or an underscore. */
  private static final Pattern UNIT =
      Pattern.compile("[(\\[].*[)\\]]|[ _/](m|mm|cm|km|nm|ft|s|ms|ns|meters?|metres?|angstroms?)$");

  private final Pattern names;

  Role(String names) {
    this.names = Pattern.compile(names);
  }

  /** The role that a header cell names, in any letter case and with any unit. */
  static @Nullable Role named(String cell) {
    if (cell.isEmpty() || cell.length() > 60 || Character.isDigit(cell.charAt(0))) {
      return null;
    }
    String name = plain(cell);
    for (Role role : values()) {
      if (role.names.matcher(name).matches()) {
        return role;
      }
    }
    return null;
  }

  /** A header cell in lower case, without its unit, spaces and punctuation. */
  static String plain(String cell) {
    return UNIT.matcher(cell.toLowerCase(Locale.ROOT))
        .replaceAll("")
        .replaceAll("[^\\p{L}0-9]", "");
  }

  String optionName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
