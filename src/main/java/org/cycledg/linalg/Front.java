package org.cycledg.linalg;

/** One dense step of a multifrontal factorization. Counts and indices are in blocks. */
final class Front {
  /** The vertices of its rows; the first {@link #pivots} are eliminated here. */
  final int[] vertices;

  final int pivots;
  final Front[] children;

  /** Triples of edge, row and column: the matrix's entries in the pivot columns. */
  final int[] entries;

  /** The parent's row for each row after the pivots, ascending. */
  final int[] rowsInParent;

  /** Which of the two stacks holds its update matrix; never the same as its children's. */
  int stack;

  /** Where the update matrix begins on that stack, in numbers. */
  int updateOffset;

  Front(int[] vertices, int pivots, Front[] children, int[] entries) {
    this.vertices = vertices;
    this.pivots = pivots;
    this.children = children;
    this.entries = entries;
    rowsInParent = new int[vertices.length - pivots];
  }
}
