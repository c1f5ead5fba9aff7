package org.cycledg.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The plan for factoring every {@link BlockMatrix} on one graph: order, fronts and storage. The
 * rows and columns of pinned vertices are left out. Immutable, so threads can share it.
 */
public final class Elimination {
  /** A front costs about this many flops before it does any work. */
  private static final double FRONT_OVERHEAD = 2000;

  /** Passing one number of an update matrix to the parent costs about this many flops. */
  private static final double ASSEMBLY_COST = 24;

  final int vertices;
  final int blockSize;
  final int[] tail;
  final int[] head;
  final boolean[] pinned;
  final List<Front> fronts = new ArrayList<>();
  final long[] stackSize = new long[2];
  private final int[] columnOf;

  /** The graph has no loops and no parallel edges. */
  public Elimination(int[] tail, int[] head, boolean[] pinned, int blockSize) {
    this(tail, head, pinned, blockSize, Checkpoint.NONE);
  }

  public Elimination(
      int[] tail, int[] head, boolean[] pinned, int blockSize, Checkpoint checkpoint) {
    this.vertices = pinned.length;
    this.blockSize = blockSize;
    this.tail = tail;
    this.head = head;
    this.pinned = pinned;
    int[][] incident = incidentEdges();
    int[][] adjacency = new int[vertices][];
    for (int v = 0; v < vertices; v++) {
      adjacency[v] = new int[incident[v].length];
      for (int i = 0; i < incident[v].length; i++) {
        adjacency[v][i] = tail[incident[v][i]] + head[incident[v][i]] - v;
      }
    }
    EliminationTree tree = new EliminationTree(adjacency, MinimumFill.order(adjacency, checkpoint));
    columnOf = EliminationTree.inverse(tree.order);
    buildFronts(tree, adjacency, incident);
    planStacks();
  }

  /** Whether u is eliminated before v. */
  public boolean precedes(int u, int v) {
    return columnOf[u] < columnOf[v];
  }

  /** The floating-point operations of one factorization. */
  public double flops() {
    double sum = 0;
    for (Front front : fronts) {
      sum += flops(front.pivots, front.rowsInParent.length);
    }
    return sum;
  }

  private double flops(double pivots, double rest) {
    double cube = (double) blockSize * blockSize * blockSize;
    return cube * pivots * (pivots * pivots / 3 + pivots * rest + rest * rest);
  }

  private double cost(int pivots, int rest) {
    double update = 0.5 * rest * rest * blockSize * blockSize;
    return FRONT_OVERHEAD + flops(pivots, rest) + ASSEMBLY_COST * update;
  }

  private int[][] incidentEdges() {
    int[] degree = new int[vertices];
    for (int e = 0; e < tail.length; e++) {
      if (!pinned[tail[e]] && !pinned[head[e]]) {
        degree[tail[e]]++;
        degree[head[e]]++;
      }
    }
    int[][] incident = new int[vertices][];
    for (int v = 0; v < vertices; v++) {
      incident[v] = new int[degree[v]];
    }
    for (int e = 0; e < tail.length; e++) {
      if (!pinned[tail[e]] && !pinned[head[e]]) {
        incident[tail[e]][--degree[tail[e]]] = e;
        incident[head[e]][--degree[head[e]]] = e;
      }
    }
    return incident;
  }

  /** Where each front ends. A front joins its parent, zeros and all, when that is cheaper. */
  private int[] frontEnds(EliminationTree tree) {
    int[] ends = new int[vertices + 1];
    int count = 0;
    for (int end = 1; end <= vertices; end++) {
      int last = end - 1;
      if (end < vertices && tree.parent[last] == end && tree.below[last] == tree.below[end] + 1) {
        continue;
      }
      while (count > 0 && tree.parent[ends[count] - 1] >= 0 && tree.parent[ends[count] - 1] < end) {
        int childPivots = ends[count] - ends[count - 1];
        int pivots = end - ends[count];
        double apart =
            cost(childPivots, tree.below[ends[count] - 1]) + cost(pivots, tree.below[last]);
        if (cost(childPivots + pivots, tree.below[last]) > apart) {
          break;
        }
        count--;
      }
      ends[++count] = end;
    }
    return Arrays.copyOfRange(ends, 1, count + 1);
  }

  private void buildFronts(EliminationTree tree, int[][] adjacency, int[][] incident) {

    int[] rowOf = new int[vertices];
    int[] seenAtEnd = new int[vertices];
    List<Front> orphans = new ArrayList<>();
    int begin = 0;
    for (int end : frontEnds(tree)) {
      int first = begin;
      begin = end;
      if (pinned[tree.order[first]]) {
        continue;
      }
      Front[] children = adopt(orphans, columnOf, end);
      int[] rows = new int[end - first + tree.below[end - 1]];
      int size = 0;
      int entries = 0;
      for (int j = first; j < end; j++) {
        rows[size++] = j;
      }
      for (int j = first; j < end; j++) {
        size = addLaterRows(adjacency[tree.order[j]], columnOf, end, seenAtEnd, rows, size);
        entries += adjacency[tree.order[j]].length;
      }
      for (Front child : children) {
        size = addLaterRows(child.vertices, columnOf, end, seenAtEnd, rows, size);
      }
      Arrays.sort(rows);
      for (int i = 0; i < size; i++) {
        rows[i] = tree.order[rows[i]];
        rowOf[rows[i]] = i;
      }
      for (Front child : children) {
        for (int i = 0; i < child.rowsInParent.length; i++) {
          child.rowsInParent[i] = rowOf[child.vertices[child.pivots + i]];
        }
      }
      int[] triples = new int[3 * entries];
      entries = 0;
      for (int j = first; j < end; j++) {
        int v = tree.order[j];
        for (int i = 0; i < adjacency[v].length; i++) {
          if (columnOf[adjacency[v][i]] > j) {
            triples[entries++] = incident[v][i];
            triples[entries++] = rowOf[adjacency[v][i]];
            triples[entries++] = j - first;
          }
        }
      }
      Front front = new Front(rows, end - first, children, Arrays.copyOf(triples, entries));
      fronts.add(front);
      if (size > front.pivots) {
        orphans.add(front);
      }
    }
  }

  /** Removes the fronts whose first remaining row comes before {@code end}. */
  private static Front[] adopt(List<Front> orphans, int[] columnOf, int end) {
    int first = orphans.size();
    while (first > 0) {
      Front candidate = orphans.get(first - 1);
      if (columnOf[candidate.vertices[candidate.pivots]] >= end) {
        break;
      }
      first--;
    }
    List<Front> adopted = orphans.subList(first, orphans.size());
    Front[] children = adopted.toArray(new Front[0]);
    adopted.clear();
    return children;
  }

  private static int addLaterRows(
      int[] candidates, int[] columnOf, int end, int[] seenAtEnd, int[] rows, int size) {
    for (int v : candidates) {
      if (columnOf[v] >= end && seenAtEnd[v] != end) {
        seenAtEnd[v] = end;
        rows[size++] = columnOf[v];
      }
    }
    return size;
  }

  private void planStacks() {
    for (int i = fronts.size() - 1; i >= 0; i--) {
      for (Front child : fronts.get(i).children) {
        child.stack = 1 - fronts.get(i).stack;
      }
    }
    long[] top = new long[2];
    for (Front front : fronts) {
      // A plan too large for an int is refused when its storage is allocated.
      front.updateOffset = (int) top[front.stack];
      top[front.stack] += updateSize(front);
      stackSize[front.stack] = Math.max(stackSize[front.stack], top[front.stack]);
      for (Front child : front.children) {
        top[child.stack] -= updateSize(child);
      }
    }
  }

  private long updateSize(Front front) {
    long rest = (long) front.rowsInParent.length * blockSize;
    return rest * rest;
  }
}
