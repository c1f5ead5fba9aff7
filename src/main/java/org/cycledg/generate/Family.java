package org.cycledg.generate;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cycledg.model.Instance;

/** The ten families of the paper's Table 2. docs/reproduce.md says how we read its descriptions. */
public enum Family {
  ALMOSTREG("k-n"),
  BIPARTITE("n-p"),
  CLUSTER("n-k-p-q"),
  EUCLID("n-p"),
  FLOWERSNARK("n"),
  HYPERCUBE("n"),
  POWERLAW("n-t-a"),
  RANDOM("n-p"),
  RNDDEGDIST("n"),
  TRIPARTITE("n-p");

  private static final Pattern NAME = Pattern.compile("([a-z]+)-?([0-9.]+(-[0-9.]+){0,9})?");

  private final String parameters;

  Family(String parameters) {
    this.parameters = parameters;
  }

  /** Such as "random-n-p". */
  public String pattern() {
    return name().toLowerCase(Locale.ROOT) + "-" + parameters;
  }

  /**
   * The family that a name such as hypercube-8 or flowersnark40 belongs to.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Family of(String name) {
    for (Family family : values()) {
      if (name.startsWith(family.name().toLowerCase(Locale.ROOT))) {
        return family;
      }
    }
    throw new IllegalArgumentException(
        "the name must be sensors-n or one of "
            + Arrays.stream(values()).map(Family::pattern).toList());
  }

  /**
   * Draws the graph with this name. As in the paper, a parameter 05 is 0.5.
   *
   * @throws IllegalArgumentException if the name or a parameter is not valid
   */
  public static Instance generate(String name, long seed) {
    Family family = of(name);
    Matcher matcher = NAME.matcher(name);
    String[] words =
        matcher.matches() && matcher.group(2) != null
            ? matcher.group(2).split("-", -1)
            : new String[0];
    String[] letters = family.parameters.split("-", -1);
    GraphDraw.require(
        words.length == letters.length, "the name must have the form " + family.pattern());
    double[] values = new double[words.length];
    for (int i = 0; i < words.length; i++) {
      boolean share = "pqa".contains(letters[i]);
      GraphDraw.require(
          words[i].matches(share ? "0\\.?\\d*|1(\\.0*)?" : "[1-9]\\d{0,8}"),
          letters[i]
              + " must be "
              + (share ? "from 0 to 1, such as 05 or 0.5" : "a positive whole number"));
      values[i] = Double.parseDouble(words[i].replaceFirst("^0(?=\\d)", "0."));
    }
    GraphDraw graph = new GraphDraw(seed);
    family.draw(graph, (int) values[0], values);
    return graph.build();
  }

  private void draw(GraphDraw graph, int first, double[] values) {
    switch (this) {
      case ALMOSTREG -> almostRegular(graph, first, (int) values[1]);
      case BIPARTITE -> layers(graph, 2, first, values[1]);
      case TRIPARTITE -> layers(graph, 3, first, values[1]);
      case CLUSTER -> clusters(graph, first, (int) values[1], values[2], values[3]);
      case EUCLID, RANDOM -> cycleAndChords(graph, first, values[1], this == EUCLID);
      case FLOWERSNARK -> flowerSnark(graph, first);
      case HYPERCUBE -> hypercube(graph, first);
      case POWERLAW -> powerLaw(graph, first, values[1], values[2]);
      case RNDDEGDIST -> randomDegrees(graph, first);
    }
  }

  /** Pairs k stubs of each vertex at random, and drops loops and repeats. */
  private static void almostRegular(GraphDraw graph, int k, int n) {
    GraphDraw.require(
        k < n && (long) k * n <= 2L * GraphDraw.MAX_EDGES, "k must be below n, and kn at most 1e8");
    graph.vertices(n);
    int[] stubs = new int[k * n];
    for (int i = 0; i < stubs.length; i++) {
      int j = graph.random.nextInt(i + 1);
      stubs[i] = stubs[j];
      stubs[j] = i / k;
    }
    for (int i = 0; i + 1 < stubs.length; i += 2) {
      graph.edge(stubs[i], stubs[i + 1]);
    }
  }

  private static void layers(GraphDraw graph, int layers, int n, double p) {
    graph.vertices((long) layers * n);
    graph.pairs((u, v) -> v / n - u / n == 1 ? p : 0);
  }

  private static void clusters(GraphDraw graph, int n, int k, double inside, double between) {
    graph.vertices(n);
    int[] cluster = new int[n];
    Arrays.setAll(cluster, v -> graph.random.nextInt(k));
    graph.pairs((u, v) -> cluster[u] == cluster[v] ? inside : between);
  }

  private static void cycleAndChords(GraphDraw graph, int n, double p, boolean euclidean) {
    graph.vertices(n);
    if (euclidean) {
      double[] x = new double[2 * n];
      Arrays.setAll(x, i -> graph.random.nextDouble());
      graph.length = (u, v) -> StrictMath.hypot(x[2 * u] - x[2 * v], x[2 * u + 1] - x[2 * v + 1]);
    }
    graph.hamiltonianCycle();
    graph.pairs((u, v) -> p);
  }

  /** Isaacs's graph: n claws, with one leaf of each on an n-cycle and the others on a 2n-cycle. */
  private static void flowerSnark(GraphDraw graph, int n) {
    GraphDraw.require(n >= 3, "n must be at least 3");
    graph.vertices(4L * n);
    for (int i = 0; i < n; i++) {
      for (int leaf = 1; leaf <= 3; leaf++) {
        graph.edge(i, leaf * n + i);
      }
      graph.edge(n + i, n + (i + 1) % n);
    }
    for (int i = 0; i < 2 * n; i++) {
      graph.edge(2 * n + i, 2 * n + (i + 1) % (2 * n));
    }
  }

  private static void hypercube(GraphDraw graph, int n) {
    graph.vertices(1L << Math.min(n, 40));
    for (int v = 0; v < 1 << n; v++) {
      for (int bit = 0; bit < n; bit++) {
        graph.edge(v, v | 1 << bit);
      }
    }
  }

  /** A cycle and an - 2 chords, each from vertex i with a chance in proportion to i^-t. */
  private static void powerLaw(GraphDraw graph, int n, double t, double a) {
    graph.vertices(n);
    graph.hamiltonianCycle();
    double[] cumulative = new double[n];
    Arrays.setAll(cumulative, i -> StrictMath.pow(i + 1, -t) + (i == 0 ? 0 : cumulative[i - 1]));
    // The first vertex alone has room for n - 3 chords.
    for (long left = Math.min(Math.round(a * n) - 2, n - 3); left > 0; ) {
      int place = Arrays.binarySearch(cumulative, graph.random.nextDouble() * cumulative[n - 1]);
      left -= graph.edge(place < 0 ? -place - 1 : place, graph.random.nextInt(n)) ? 1 : 0;
    }
  }

  /** A cycle, and chords by Chung and Lu's model with degrees n u^skew, for a random skew. */
  private static void randomDegrees(GraphDraw graph, int n) {
    graph.vertices(n);
    graph.hamiltonianCycle();
    double skew = 1 + 2 * graph.random.nextDouble();
    double[] degree = new double[n];
    double sum = 0;
    for (int v = 0; v < n; v++) {
      degree[v] = n * StrictMath.pow(graph.random.nextDouble(), skew);
      sum += degree[v];
    }
    double total = sum;
    graph.pairs((u, v) -> degree[u] * degree[v] / total);
  }
}
