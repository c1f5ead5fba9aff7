package org.cycledg.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Adds the chords of a breadth-first forest vertex by vertex, and closes each by a shortest path
 * among the edges already taken. On proteins almost every cycle is a triangle. A triangle costs
 * O(degree), a longer cycle up to O(m).
 */
public final class ShortBasis implements CycleBasisAlgorithm {
  @Override
  public CycleBasis basisOf(DistanceGraph graph) {
    SpanningForest forest = new SpanningForest(graph);
    Closer closer = new Closer(graph);
    for (int v : forest.order) {
      closer.add(v, forest.parentEdge[v]);
    }
    return new CycleBasis(graph, closer.cycles);
  }

  private static final class Closer {
    final List<int[]> cycles = new ArrayList<>();
    private final DistanceGraph graph;
    private final boolean[] added;

    /** For a neighbour of the vertex being added, the edge between them once taken; else -1. */
    private final int[] link;

    private final int[] waiting;
    private final int[] queue;
    private final int[] reachedBy;
    private final int[] seenFor;

    Closer(DistanceGraph graph) {
      this.graph = graph;
      added = new boolean[graph.vertices];
      link = new int[graph.vertices];
      waiting = new int[graph.vertices];
      queue = new int[graph.vertices];
      reachedBy = new int[graph.vertices];
      seenFor = new int[graph.vertices];
      Arrays.fill(link, -1);
      Arrays.fill(seenFor, -1);
    }

    void add(int v, int parentEdge) {
      int count = 0;
      for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
        if (graph.arcEdge[arc] == parentEdge) {
          link[graph.arcTarget[arc]] = parentEdge;
        } else if (added[graph.arcTarget[arc]]) {
          waiting[count++] = graph.arcEdge[arc];
        }
      }
      // A chord that closes no triangle yet may do so once others are taken.
      while (count > 0) {
        int left = 0;
        for (int i = 0; i < count; i++) {
          if (!close(v, waiting[i], 1)) {
            waiting[left++] = waiting[i];
          }
        }
        if (left == count) {
          close(v, waiting[--left], graph.vertices);
        }
        count = left;
      }
      for (int arc = graph.firstArc[v]; arc < graph.firstArc[v + 1]; arc++) {
        link[graph.arcTarget[arc]] = -1;
      }
      added[v] = true;
    }

    /** Searches from the chord's far end for a linked vertex, expanding at most so many others. */
    private boolean close(int v, int chord, int expansions) {
      int source = graph.otherEnd(chord, v);
      int size = 0;
      queue[size++] = source;
      seenFor[source] = chord;
      for (int i = 0; i < Math.min(size, expansions); i++) {
        for (int arc = graph.firstArc[queue[i]]; arc < graph.firstArc[queue[i] + 1]; arc++) {
          int w = graph.arcTarget[arc];
          if (link[w] >= 0) {
            reachedBy[w] = graph.arcEdge[arc];
            record(chord, source, w);
            return true;
          }
          if (expansions > 1 && added[w] && seenFor[w] != chord) {
            seenFor[w] = chord;
            reachedBy[w] = graph.arcEdge[arc];
            queue[size++] = w;
          }
        }
      }
      return false;
    }

    private void record(int chord, int source, int linked) {
      int length = 0;
      queue[length++] = chord;
      queue[length++] = link[linked];
      for (int w = linked; w != source; w = graph.otherEnd(reachedBy[w], w)) {
        queue[length++] = reachedBy[w];
      }
      cycles.add(Arrays.copyOf(queue, length));
      link[source] = chord;
    }
  }
}
