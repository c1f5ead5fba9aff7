package org.cycledg.search.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.cycledg.collect.IntList;
import org.cycledg.fit.Lbfgs;
import org.cycledg.fit.LossFunction;
import org.cycledg.fit.StoppingRule;
import org.cycledg.fit.Stress;
import org.cycledg.fit.WorkBudget;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Subgraph;
import org.cycledg.linalg.RigidMotion;

/**
 * Embeds small overlapping patches, and joins them by rigid motions, surest overlap first (after
 * Shang and Ruml, 2004). A patch is convex whatever the shape of the whole, and a wide overlap
 * decides its handedness through any noise.
 */
public final class Stitching {
  /** Each patch's innermost vertices, this share of it, need no patch of their own. */
  private static final double INNER = 0.4;

  /** A patch has at least this many vertices a dimension, or two neighbourhoods. */
  private static final int VERTICES_PER_DIMENSION = 20;

  /** Its size varies by this factor, so that each start cuts the graph differently. */
  private static final double SIZE_VARIATION = 1.25;

  private static final int STEPS = 100;

  /** A squared mismatch below this, in mean distances, earns an overlap no more confidence. */
  private static final double LEAST_MISMATCH = 0.003;

  /** Some vertices of the whole, with their points in a frame of their own. */
  public record Patch(int[] vertices, double[] shape) {}

  private record Offer(int patch, int overlap, double confidence) {}

  private final int dimension;
  private final List<Patch> patches;
  private final IntList[] patchesOf;
  private final double[] x;

  /** How many joined patches each position is the mean of. */
  private final int[] votes;

  private Stitching(DistanceGraph graph, List<Patch> patches) {
    this.patches = patches;
    dimension = graph.dimension;
    x = new double[graph.vertices * dimension];
    votes = new int[graph.vertices];
    patchesOf = new IntList[graph.vertices];
    Arrays.setAll(patchesOf, v -> new IntList());
    for (int p = 0; p < patches.size(); p++) {
      for (int v : patches.get(p).vertices) {
        patchesOf[v].add(p);
      }
    }
  }

  /** The graph's shape, in no particular frame. */
  public static double[] run(
      DistanceGraph graph,
      DistanceGraph bounded,
      LossFunction loss,
      SplittableRandom random,
      WorkBudget budget) {
    List<Patch> patches = new ArrayList<>();
    cover(
        graph,
        bounded,
        1,
        random,
        budget,
        patch ->
            patches.add(new Patch(patch.vertices(), solve(patch.graph(), loss, random, budget))));
    return join(graph, patches);
  }

  /** The shape that these patches make together. */
  public static double[] join(DistanceGraph graph, List<Patch> patches) {
    return new Stitching(graph, patches).joinAll();
  }

  /** Cuts overlapping patches of about this many times the usual size out of the bounded graph. */
  public static void cover(
      DistanceGraph graph,
      DistanceGraph bounded,
      double scale,
      SplittableRandom random,
      WorkBudget budget,
      Consumer<Subgraph> patches) {
    ShortestPaths paths = new ShortestPaths(graph);
    Subgraph.Cutter cutter = new Subgraph.Cutter(bounded);
    boolean[] covered = new boolean[graph.vertices];
    double meanDegree = 2.0 * graph.edges / graph.vertices;
    int size =
        (int)
            (scale
                * Math.max(VERTICES_PER_DIMENSION * graph.dimension, 2 * meanDegree)
                * random.nextDouble(1 / SIZE_VARIATION, SIZE_VARIATION));
    int first = random.nextInt(graph.vertices);
    for (int i = 0; i < graph.vertices && !budget.shouldStop(); i++) {
      int centre = (first + i) % graph.vertices;
      if (!covered[centre]) {
        int[] members = paths.nearest(centre, size);
        for (int j = 0; j < (members.length == graph.vertices ? 1 : INNER) * members.length; j++) {
          covered[members[j]] = true;
        }
        patches.accept(cutter.induce(members));
      }
    }
  }

  private static double[] solve(
      DistanceGraph patch, LossFunction loss, SplittableRandom random, WorkBudget budget) {
    double[] shape = PivotMds.embed(patch, patch.dimension, random, budget);
    new Lbfgs(new Stress(patch, loss, budget))
        .minimize(shape, new StoppingRule(0, StoppingRule.ROUGH), STEPS);
    return shape;
  }

  private double[] joinAll() {
    PriorityQueue<Offer> offers =
        new PriorityQueue<>(Comparator.comparingDouble(offer -> -offer.confidence));
    int[] overlap = new int[patches.size()];
    int[] offered = new int[patches.size()];
    boolean[] joined = new boolean[patches.size()];
    // Patches that overlap nothing still get their turn, last.
    for (int p = 0; p < patches.size(); p++) {
      offers.add(new Offer(p, 0, -1));
    }
    IntList touched = new IntList();
    while (!offers.isEmpty()) {
      Offer offer = offers.remove();
      if (joined[offer.patch] || offer.overlap != overlap[offer.patch]) {
        continue;
      }
      joined[offer.patch] = true;
      for (int v : patches.get(offer.patch).vertices) {
        for (int i = 0; votes[v] == 0 && i < patchesOf[v].size(); i++) {
          overlap[patchesOf[v].get(i)]++;
          touched.add(patchesOf[v].get(i));
        }
      }
      join(patches.get(offer.patch));
      while (!touched.isEmpty()) {
        int p = touched.removeLast();
        if (!joined[p] && offered[p] < overlap[p]) {
          offered[p] = overlap[p];
          offers.add(new Offer(p, overlap[p], confidence(patches.get(p))));
        }
      }
    }
    return x;
  }

  /** The placed vertices of a patch: their points in it, and their points so far. */
  private double[][] overlap(Patch patch) {
    double[] own = new double[patch.shape.length];
    double[] placed = new double[own.length];
    int length = 0;
    for (int i = 0; i < patch.vertices.length; i++) {
      if (votes[patch.vertices[i]] > 0) {
        System.arraycopy(patch.shape, i * dimension, own, length, dimension);
        System.arraycopy(x, patch.vertices[i] * dimension, placed, length, dimension);
        length += dimension;
      }
    }
    return new double[][] {Arrays.copyOf(own, length), Arrays.copyOf(placed, length)};
  }

  /** How thick the overlap is, against how badly it matches. */
  private double confidence(Patch patch) {
    double[][] overlap = overlap(patch);
    double[] upright = RigidMotion.toPrincipalAxes(overlap[0], dimension).apply(overlap[0]);
    double thickness = 0;
    for (int i = dimension - 1; i < upright.length; i += dimension) {
      thickness += upright[i] * upright[i];
    }
    double mismatch = RigidMotion.rmsd(overlap[0], overlap[1], dimension);
    return thickness / (mismatch * mismatch + LEAST_MISMATCH);
  }

  private void join(Patch patch) {
    double[][] overlap = overlap(patch);
    double[] moved = RigidMotion.aligning(overlap[0], overlap[1], dimension).apply(patch.shape);
    for (int i = 0; i < patch.vertices.length; i++) {
      int v = patch.vertices[i];
      votes[v]++;
      for (int k = 0; k < dimension; k++) {
        x[v * dimension + k] += (moved[i * dimension + k] - x[v * dimension + k]) / votes[v];
      }
    }
  }
}
