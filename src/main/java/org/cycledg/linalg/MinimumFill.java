package org.cycledg.linalg;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * A fill-reducing order: greedy elimination on the quotient graph, with the approximate degrees of
 * Amestoy, Davis and Duff (1996) and the mean local fill of Rothberg and Eisenstat (1998) as score.
 *
 * <p>An eliminated vertex becomes an <i>element</i>, which stands for the clique of its neighbours.
 * Vertices with the same neighbours merge into one of greater weight.
 */
final class MinimumFill {
  private static final int[] NONE = {};

  /** As in AMD, a vertex with this many times sqrt(n) neighbours is dense. */
  private static final int DENSE = 10;

  /** Up to this many neighbours, keeping a dense vertex costs little. */
  private static final int LEAST_DENSE_DEGREE = 500;

  /** A vertex's neighbouring vertices; an element's members. */
  private final int[][] neighbours;

  private final int[] neighbourCount;
  private final int[][] elements;
  private final int[] elementCount;

  /** Zero once a vertex is merged or eliminated. */
  private final int[] weight;

  /** A vertex's approximate degree; an element's weight, or -1 once it is absorbed. */
  private final int[] degree;

  private final int[] nextMerged;
  private final int[] lastMerged;
  private final long[] key;
  private final PriorityQueue<Long> queue = new PriorityQueue<>();
  private final int[] mark;
  private final int[] outside;
  private final int[] clique;
  private final int[] order;
  private int stamp;
  private int ordered;

  private MinimumFill(int[][] adjacency) {
    int n = adjacency.length;
    neighbours = new int[n][];
    neighbourCount = new int[n];
    elements = new int[n][];
    elementCount = new int[n];
    weight = new int[n];
    degree = new int[n];
    nextMerged = new int[n];
    lastMerged = new int[n];
    key = new long[n];
    mark = new int[n];
    outside = new int[n];
    clique = new int[n];
    order = new int[n];
    for (int v = 0; v < n; v++) {
      neighbours[v] = adjacency[v].clone();
      neighbourCount[v] = adjacency[v].length;
      elements[v] = NONE;
      weight[v] = 1;
      degree[v] = adjacency[v].length;
      nextMerged[v] = -1;
      lastMerged[v] = v;
      if (degree[v] == 0) {
        order[ordered++] = v;
      } else {
        enqueue(v, 0);
      }
    }
  }

  /**
   * Returns the vertices in the order of their elimination. Dense ones, such as an anchor that all
   * of a log's points hear, go last: updating them at every step would take quadratic time.
   */
  static int[] order(int[][] adjacency, Checkpoint checkpoint) {
    double limit = Math.max(LEAST_DENSE_DEGREE, DENSE * Math.sqrt(adjacency.length));
    int dense = 0;
    for (int[] neighbours : adjacency) {
      dense += neighbours.length > limit ? 1 : 0;
    }
    if (dense == 0) {
      return greedyOrder(adjacency, checkpoint);
    }
    int[][] sparse = new int[adjacency.length][];
    for (int v = 0; v < sparse.length; v++) {
      int[] kept = new int[adjacency[v].length > limit ? 0 : adjacency[v].length];
      int count = 0;
      for (int i = 0; i < kept.length; i++) {
        if (adjacency[adjacency[v][i]].length <= limit) {
          kept[count++] = adjacency[v][i];
        }
      }
      sparse[v] = Arrays.copyOf(kept, count);
    }
    int[] order = new int[sparse.length];
    int early = 0;
    int late = order.length - dense;
    for (int v : greedyOrder(sparse, checkpoint)) {
      order[adjacency[v].length > limit ? late++ : early++] = v;
    }
    return order;
  }

  private static int[] greedyOrder(int[][] adjacency, Checkpoint checkpoint) {
    MinimumFill state = new MinimumFill(adjacency);
    while (state.ordered < adjacency.length) {
      long key = state.queue.remove();
      int v = (int) key;
      if (state.weight[v] > 0 && state.key[v] == key) {
        checkpoint.pass();
        state.eliminate(v);
      }
    }
    return state.order;
  }

  private void enqueue(int v, double alreadyClique) {
    double d = degree[v];
    float fill = (float) Math.max(0, (d * d - alreadyClique * alreadyClique) / weight[v]);
    key[v] = (long) Float.floatToIntBits(fill) << 32 | v;
    queue.add(key[v]);
  }

  private void eliminate(int pivot) {
    for (int v = pivot; v >= 0; v = nextMerged[v]) {
      order[ordered++] = v;
    }
    weight[pivot] = 0;
    stamp++;
    int size = gather(pivot, 0);
    for (int i = 0; i < elementCount[pivot]; i++) {
      int element = elements[pivot][i];
      if (degree[element] >= 0) {
        size = gather(element, size);
        absorb(element);
      }
    }
    int[] members = Arrays.copyOf(clique, size);
    neighbours[pivot] = members;
    neighbourCount[pivot] = size;
    degree[pivot] = 0;
    for (int v : members) {
      degree[pivot] += weight[v];
      measureOutside(v);
    }
    long[] byHash = new long[size];
    for (int i = 0; i < size; i++) {
      byHash[i] = (long) prune(members[i], pivot) << 32 | members[i];
    }
    mergeTwins(byHash);
    for (int v : members) {
      if (weight[v] > 0) {
        int inClique = degree[pivot] - weight[v];
        degree[v] = Math.min(degree[v] + inClique, order.length - ordered - weight[v]);
        enqueue(v, inClique);
      }
    }
  }

  private int gather(int from, int size) {
    for (int i = 0; i < neighbourCount[from]; i++) {
      int v = neighbours[from][i];
      if (weight[v] > 0 && mark[v] != stamp) {
        mark[v] = stamp;
        clique[size++] = v;
      }
    }
    return size;
  }

  private void absorb(int element) {
    degree[element] = -1;
    neighbours[element] = NONE;
    neighbourCount[element] = 0;
  }

  /** Leaves in {@code outside} the weight of each element that is not in the new clique. */
  private void measureOutside(int v) {
    for (int i = 0; i < elementCount[v]; i++) {
      int element = elements[v][i];
      if (mark[element] != stamp) {
        mark[element] = stamp;
        outside[element] = degree[element];
      }
      outside[element] -= weight[v];
    }
  }

  /** Drops what the pivot's element covers, sets the degree outside it, and hashes the rest. */
  private int prune(int v, int pivot) {
    long external = 0;
    int hash = 0;
    int kept = 0;
    for (int i = 0; i < elementCount[v]; i++) {
      int element = elements[v][i];
      if (degree[element] >= 0 && outside[element] > 0) {
        elements[v][kept++] = element;
        external += outside[element];
        hash += element;
      } else {
        absorb(element);
      }
    }
    if (kept == elements[v].length) {
      elements[v] = Arrays.copyOf(elements[v], 2 * kept + 2);
    }
    elements[v][kept] = pivot;
    elementCount[v] = kept + 1;
    kept = 0;
    for (int i = 0; i < neighbourCount[v]; i++) {
      int w = neighbours[v][i];
      if (weight[w] > 0 && mark[w] != stamp) {
        neighbours[v][kept++] = w;
        external += weight[w];
        hash += w;
      }
    }
    neighbourCount[v] = kept;
    degree[v] = (int) Math.min(degree[v], external);
    return hash;
  }

  private void mergeTwins(long[] byHash) {
    Arrays.sort(byHash);
    for (int i = 0; i < byHash.length; i++) {
      int v = (int) byHash[i];
      for (int j = i + 1; weight[v] > 0 && j < byHash.length; j++) {
        if (byHash[j] >> 32 != byHash[i] >> 32) {
          break;
        }
        int w = (int) byHash[j];
        if (weight[w] > 0
            && sameSet(elements[v], elementCount[v], elements[w], elementCount[w])
            && sameSet(neighbours[v], neighbourCount[v], neighbours[w], neighbourCount[w])) {
          weight[v] += weight[w];
          weight[w] = 0;
          nextMerged[lastMerged[v]] = w;
          lastMerged[v] = lastMerged[w];
        }
      }
    }
  }

  private boolean sameSet(int[] a, int aSize, int[] b, int bSize) {
    if (aSize != bSize) {
      return false;
    }
    stamp++;
    for (int i = 0; i < aSize; i++) {
      mark[a[i]] = stamp;
    }
    for (int i = 0; i < bSize; i++) {
      if (mark[b[i]] != stamp) {
        return false;
      }
    }
    return true;
  }
}
