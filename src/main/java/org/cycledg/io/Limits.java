package org.cycledg.io;

/** Sizes beyond any real use, at which a reader gives up. docs/formats.md states them. */
final class Limits {
  static final int EDGES = 200_000_000;
  static final int LINE_CHARS = 4 << 20;
  static final long UNPACKED_BYTES = 16L << 30;

  /** Packed data may swell by at most this factor, beyond its first {@link #SMALL_BYTES}. */
  static final int UNPACKED_RATIO = 500;

  static final long SMALL_BYTES = 64L << 20;

  private Limits() {}
}
