package org.cycledg.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cycledg.collect.IntList;
import org.cycledg.graph.DistanceGraph;

/**
 * A few points on which a whole part of the network hangs, so that it can turn about them or be
 * mirrored in them.
 *
 * @param joints those points, by label
 * @param part the points that hang on them
 * @param turns whether the part is undetermined; otherwise it is ambiguous
 */
public record Hinge(List<String> joints, List<String> part, boolean turns) {
  /** More joints per dimension than this are no narrow place that could be pointed to. */
  private static final int MAX_JOINTS_PER_DIMENSION = 6;

  public Hinge {
    joints = List.copyOf(joints);
    part = List.copyOf(part);
  }

  /**
   * The hinges of the connected sets of over K + 1 marked vertices, unless anchors alone hold one.
   */
  static List<Hinge> of(DistanceGraph graph, List<String> labels, boolean[] marked, boolean turns) {
    List<Hinge> hinges = new ArrayList<>();
    boolean[] reached = new boolean[graph.vertices];
    IntList part = new IntList();
    for (int root = 0; root < graph.vertices; root++) {
      if (!marked[root] || reached[root]) {
        continue;
      }
      Set<Integer> joints = new LinkedHashSet<>();
      part.clear();
      part.add(root);
      reached[root] = true;
      for (int i = 0; i < part.size(); i++) {
        for (int arc = graph.firstArc[part.get(i)]; arc < graph.firstArc[part.get(i) + 1]; arc++) {
          int w = graph.arcTarget[arc];
          if (!marked[w]) {
            joints.add(w);
          } else if (!reached[w]) {
            reached[w] = true;
            part.add(w);
          }
        }
      }
      if (part.size() > graph.dimension + 1
          && joints.size() <= MAX_JOINTS_PER_DIMENSION * graph.dimension
          && joints.stream().anyMatch(v -> !graph.anchored[v])) {
        hinges.add(
            new Hinge(
                joints.stream().map(labels::get).toList(),
                Arrays.stream(part.toArray()).sorted().mapToObj(labels::get).toList(),
                turns));
      }
    }
    return hinges;
  }
}
