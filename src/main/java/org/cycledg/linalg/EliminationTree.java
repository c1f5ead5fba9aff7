package org.cycledg.linalg;

import java.util.Arrays;

/** The elimination tree of an ordered graph, postordered, with the factor's column counts. */
final class EliminationTree {
  /** The vertex of each column. */
  final int[] order;

  /** Each column's parent, or -1. */
  final int[] parent;

  /** Each column's entries below the diagonal. */
  final int[] below;

  EliminationTree(int[][] adjacency, int[] initialOrder) {
    int n = adjacency.length;
    int[] columnOf = inverse(initialOrder);
    int[] up = new int[n];
    int[] count = new int[n];
    int[] seenInRow = new int[n];
    Arrays.fill(up, -1);
    for (int row = 0; row < n; row++) {
      seenInRow[row] = row;
      for (int v : adjacency[initialOrder[row]]) {
        for (int j = columnOf[v]; j < row && seenInRow[j] != row; j = up[j]) {
          seenInRow[j] = row;
          count[j]++;
          if (up[j] < 0) {
            up[j] = row;
          }
        }
      }
    }
    int[] place = postorder(up);
    order = new int[n];
    parent = new int[n];
    below = new int[n];
    for (int j = 0; j < n; j++) {
      order[place[j]] = initialOrder[j];
      parent[place[j]] = up[j] < 0 ? -1 : place[up[j]];
      below[place[j]] = count[j];
    }
  }

  /** Returns each node's new place. Parents come after their children in {@code parent}. */
  private static int[] postorder(int[] parent) {
    int n = parent.length;
    int[] size = new int[n];
    for (int j = 0; j < n; j++) {
      size[j]++;
      if (parent[j] >= 0) {
        size[parent[j]] += size[j];
      }
    }
    int[] place = new int[n];
    int[] freeBelow = new int[n];
    int freeForRoots = n;
    for (int j = n - 1; j >= 0; j--) {
      if (parent[j] < 0) {
        place[j] = freeForRoots - 1;
        freeForRoots -= size[j];
      } else {
        place[j] = freeBelow[parent[j]] - 1;
        freeBelow[parent[j]] -= size[j];
      }
      freeBelow[j] = place[j];
    }
    return place;
  }

  static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < permutation.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }
}
