package org.cycledg.io;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a user may say about a file, where the file does not say it itself. */
public final class ReadOptions {
  /** The two shapes of a table of distances. */
  public enum Format {
    EDGES,
    MATRIX
  }

  /** What a 0 off a matrix's diagonal means. */
  public enum Zeros {
    MISSING,
    DISTANCE
  }

  final Consumer<String> notes;
  final Map<Role, String> columns = new EnumMap<>(Role.class);
  int dimension;
  int fallbackDimension;
  boolean decimalComma;
  @Nullable Charset encoding;
  @Nullable Format format;
  @Nullable Zeros zeros;
  @Nullable String sheet;

  /** {@code notes} hears of every choice that a reader makes for the user. */
  public ReadOptions(Consumer<String> notes) {
    this.notes = notes;
  }

  /** Overrides the file's dimension. */
  public ReadOptions dimension(int dimension) {
    this.dimension = dimension;
    return this;
  }

  /** The dimension to take, without a note, if nothing else gives one. */
  public ReadOptions fallbackDimension(int dimension) {
    fallbackDimension = dimension;
    return this;
  }

  public ReadOptions format(Format format) {
    this.format = format;
    return this;
  }

  public ReadOptions zeros(Zeros zeros) {
    this.zeros = zeros;
    return this;
  }

  public ReadOptions sheet(String sheet) {
    this.sheet = sheet;
    return this;
  }

  public ReadOptions decimalComma() {
    decimalComma = true;
    return this;
  }

  public ReadOptions encoding(Charset encoding) {
    this.encoding = encoding;
    return this;
  }

  /**
   * Names an edge list's columns, as in {@code u=Tag,v=Anchor,distance=4}.
   *
   * @throws IllegalArgumentException if the text is not of that form
   */
  public ReadOptions columns(String assignments) {
    for (String assignment : assignments.split(",", -1)) {
      String[] parts = assignment.split("=", 2);
      Role role = parts.length == 2 && !parts[1].isBlank() ? Role.named(parts[0].strip()) : null;
      if (role == null) {
        throw new IllegalArgumentException(
            InputException.quote(assignment)
                + " is not ROLE=COLUMN with a role among "
                + Arrays.stream(Role.values()).map(Role::optionName).toList());
      }
      columns.put(role, parts[1].strip());
    }
    return this;
  }
}
