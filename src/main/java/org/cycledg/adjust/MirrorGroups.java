package org.cycledg.adjust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cycledg.collect.IntList;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.search.UniquePositions;

/**
 * The sets of doubtful vertices that may have a mirror image, because they hang on few others:
 * small ones grown greedily, and those behind a separator of K vertices. The separators are the cut
 * vertices (Hopcroft and Tarjan, 1973) that remain when K - 1 vertices are removed.
 */
final class MirrorGroups {
  /** A group grown from a vertex of few distances stops at this size. */
  private static final int LARGEST_GROWN = 6;

  /** The arcs that the search for separators may visit: some hundredths of a second. */
  private static final double SEPARATOR_WORK = 3e6;

  private final DistanceGraph graph;
  private final Set<List<Integer>> seen = new HashSet<>();
  private final List<int[]> groups = new ArrayList<>();

  /** When the depth-first search reached a vertex, from 1; 0 for not yet, -1 for removed. */
  private final int[] time;

  private final int[] preorder;
  private final boolean[] grown;
  private int clock;

  private MirrorGroups(DistanceGraph graph) {
    this.graph = graph;
    grown = new boolean[graph.vertices];
    time = new int[graph.vertices];
    preorder = new int[graph.vertices + 1];
  }

  /** Those of two or more vertices, none an anchor. */
  static List<int[]> of(DistanceGraph graph, UniquePositions unique, int largeRegion) {
    MirrorGroups finder = new MirrorGroups(graph);
    boolean separate = false;
    for (int[] region : unique.regions) {
      // In a large network even a small region gets too few random starts to find each image.
      separate |= region.length > 2 && graph.vertices > largeRegion;
      for (int i = 0; region.length > 2 && i < region.length; i++) {
        if (unique.doubtful[region[i]]
            && !finder.grown[region[i]]
            && graph.degree(region[i]) <= 2 * graph.dimension + 1) {
          finder.grow(region[i]);
        }
      }
    }
    if (separate) {
      double work = 2.0 * graph.edges;
      for (int k = 1; k < graph.dimension; k++) {
        work *= (double) graph.vertices / k;
      }
      // The search recurses once per vertex.
      if (work <= SEPARATOR_WORK && graph.vertices <= Math.sqrt(SEPARATOR_WORK)) {
        finder.addSeparated(new int[graph.dimension - 1], 0);
      }
    }
    return finder.groups;
  }

  private void add(int[] group) {
    Arrays.sort(group);
    List<Integer> key = new ArrayList<>();
    for (int v : group) {
      if (graph.anchored[v]) {
        return;
      }
      key.add(v);
    }
    if (group.length > 1 && seen.add(key)) {
      groups.add(group);
    }
  }

  /** Takes in the neighbour that brings the fewest new ones, for as long as they stay few. */
  private void grow(int seed) {
    grown[seed] = true;
    IntList group = new IntList();
    Set<Integer> reached = new HashSet<>(Set.of(seed));
    Set<Integer> boundary = new LinkedHashSet<>();
    for (int next = seed; next >= 0 && group.size() < LARGEST_GROWN; ) {
      group.add(next);
      boundary.remove(next);
      for (int arc = graph.firstArc[next]; arc < graph.firstArc[next + 1]; arc++) {
        if (reached.add(graph.arcTarget[arc])) {
          boundary.add(graph.arcTarget[arc]);
        }
      }
      if (boundary.size() <= graph.dimension + 2) {
        add(group.toArray());
      }
      next = -1;
      int fewest = graph.dimension + 1;
      for (int v : boundary) {
        int brought = graph.anchored[v] ? fewest : 0;
        for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1] && brought < fewest; arc++) {
          brought += reached.contains(graph.arcTarget[arc]) ? 0 : 1;
        }
        if (brought < fewest) {
          fewest = brought;
          next = v;
        }
      }
    }
  }

  /** Removes each set of K - 1 vertices in turn, and finds the cut vertices of the rest. */
  private void addSeparated(int[] removed, int count) {
    if (count < removed.length) {
      for (int v = count == 0 ? 0 : removed[count - 1] + 1; v < graph.vertices; v++) {
        removed[count] = v;
        addSeparated(removed, count + 1);
      }
      return;
    }
    Arrays.fill(time, 0);
    for (int v : removed) {
      time[v] = -1;
    }
    clock = 0;
    for (int pass = 0; pass < 2; pass++) {
      for (int v = 0; v < graph.vertices; v++) {
        if (time[v] == 0 && (pass == 1 || graph.anchored[v])) {
          visit(v);
        }
      }
    }
  }

  /** Returns the earliest time that v's subtree reaches; an anchor reaches the beginning. */
  private int visit(int v) {
    time[v] = ++clock;
    preorder[clock] = v;
    int low = graph.anchored[v] ? 0 : time[v];
    for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
      int w = graph.arcTarget[arc];
      if (time[w] == 0) {
        int reach = visit(w);
        if (reach >= time[v] && clock - time[w] + 1 < graph.vertices - graph.dimension) {
          addSmallerSide(v, time[w]);
        }
        low = Math.min(low, reach);
      } else if (time[w] > 0) {
        low = Math.min(low, time[w]);
      }
    }
    return low;
  }

  /** Without anchors either side of a separator may be the one that moves. */
  private void addSmallerSide(int cut, int from) {
    boolean other =
        2 * (clock - from + 1) > graph.vertices - graph.dimension && graph.anchorCount() == 0;
    add(
        other
            ? IntStream.range(0, graph.vertices)
                .filter(v -> v != cut && time[v] >= 0 && time[v] < from)
                .toArray()
            : Arrays.copyOfRange(preorder, from, clock + 1));
  }
}
