package org.cycledg.model;

import java.util.Arrays;

/** Edges in growing parallel arrays. */
final class EdgeTable {
  int size;
  int[] tail = new int[16];
  int[] head = new int[16];
  double[] lower = new double[16];
  double[] upper = new double[16];
  double[] weight = new double[16];

  /** After {@link #merged}: how many measurements differed from an earlier one of their pair. */
  int disagreements;

  void add(int u, int v, double low, double high, double edgeWeight) {
    if (size == tail.length) {
      resize(2 * size + 1);
    }
    tail[size] = u;
    head[size] = v;
    lower[size] = low;
    upper[size] = high;
    weight[size++] = edgeWeight;
  }

  private void resize(int capacity) {
    tail = Arrays.copyOf(tail, capacity);
    head = Arrays.copyOf(head, capacity);
    lower = Arrays.copyOf(lower, capacity);
    upper = Arrays.copyOf(upper, capacity);
    weight = Arrays.copyOf(weight, capacity);
  }

  /** A copy with one edge a pair, in the order of first mention. Takes linear time. */
  EdgeTable merged(int vertices) {
    int[] next = nextOfSamePair(vertices);
    boolean[] repeated = new boolean[size];
    int repeats = 0;
    for (int later : next) {
      if (later >= 0) {
        repeated[later] = true;
        repeats++;
      }
    }
    EdgeTable merged = new EdgeTable();
    merged.resize(size - repeats);
    for (int e = 0; e < size; e++) {
      if (!repeated[e]) {
        combine(e, next, merged);
      }
    }
    return merged;
  }

  /** For each edge, the next one between the same vertices, or -1. */
  private int[] nextOfSamePair(int vertices) {
    int[] end = new int[vertices + 1];
    for (int e = 0; e < size; e++) {
      end[Math.min(tail[e], head[e]) + 1]++;
    }
    for (int u = 0; u < vertices; u++) {
      end[u + 1] += end[u];
    }
    // Grouped by the smaller vertex; each holds the larger one above the edge's number.
    long[] grouped = new long[size];
    for (int e = 0; e < size; e++) {
      grouped[end[Math.min(tail[e], head[e])]++] = (long) Math.max(tail[e], head[e]) << 32 | e;
    }
    int[] next = new int[size];
    int[] lastPlace = new int[vertices];
    Arrays.fill(next, -1);
    Arrays.fill(lastPlace, -1);
    for (int u = 0; u < vertices; u++) {
      int begin = u == 0 ? 0 : end[u - 1];
      for (int i = begin; i < end[u]; i++) {
        int v = (int) (grouped[i] >>> 32);
        if (lastPlace[v] >= begin) {
          next[(int) grouped[lastPlace[v]]] = (int) grouped[i];
        }
        lastPlace[v] = i;
      }
    }
    return next;
  }

  /** The rule is documented at {@link Instance.Builder#build}. */
  private void combine(int first, int[] next, EdgeTable target) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double exactSum = 0;
    double exactWeight = 0;
    double heaviest = 0;
    int differing = 0;
    for (int e = first; e >= 0; e = next[e]) {
      low = Math.max(low, lower[e]);
      high = Math.min(high, upper[e]);
      heaviest = Math.max(heaviest, weight[e]);
      if (lower[e] == upper[e]) {
        exactSum += weight[e] * lower[e];
        exactWeight += weight[e];
      }
      if (lower[e] != lower[first] || upper[e] != upper[first]) {
        differing++;
      }
    }
    if (low > high) {
      low = exactWeight > 0 ? exactSum / exactWeight : (low + high) / 2;
      high = low;
    }
    target.disagreements += differing;
    target.add(tail[first], head[first], low, high, heaviest);
  }
}
