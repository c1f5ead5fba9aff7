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
      resize(size + size / 2 + 1);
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

  private int[] nextOfSamePair(int vertices) {
    int[] firstAt = new int[vertices];
    int[] next = new int[size];
    Arrays.fill(firstAt, -1);
    for (int e = 0; e < size; e++) {
      int smaller = Math.min(tail[e], head[e]);
      next[e] = firstAt[smaller];
      firstAt[smaller] = e;
    }
    int[] seenFrom = new int[vertices];
    int[] seenEdge = new int[vertices];
    Arrays.fill(seenFrom, -1);
    for (int u = 0; u < vertices; u++) {
      // Each vertex's list runs backwards, and is relinked by pair as it is read.
      for (int e = firstAt[u]; e >= 0; ) {
        int earlier = next[e];
        int v = tail[e] + head[e] - u;
        next[e] = seenFrom[v] == u ? seenEdge[v] : -1;
        seenFrom[v] = u;
        seenEdge[v] = e;
        e = earlier;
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
