package org.cycledg.io;

import org.jspecify.annotations.Nullable;

/** Where a {@link Table} gets its rows. */
interface Rows {
  /** Null at the end. */
  @Nullable Row next() throws InputException;

  /** Whether a comma in a number is a decimal mark by this format's custom. */
  boolean expectsDecimalComma();

  /** Whether a row has its empty cells at the end too, so that a short one was cut off. */
  boolean showsEmptyCells();
}
