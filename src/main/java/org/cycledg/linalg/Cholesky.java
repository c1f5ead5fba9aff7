package org.cycledg.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A multifrontal Cholesky factorization (Liu, 1992) of {@link BlockMatrix} values. It allocates
 * only when it is made, and belongs to one thread.
 */
public final class Cholesky {
  /** The pivot of a dropped column. Dividing by it holds that unknown at zero. */
  static final double DROPPED = 1e150;

  final Elimination plan;
  final Checkpoint checkpoint;
  private final FrontKernel kernel;
  private final int size;
  private final Front[] fronts;

  /** Each front's pivot columns of the factor, column by column. */
  final double[][] panels;

  private final double[][] stacks;
  private final double[] work;
  private final int[] targetRows;
  private final WideFront wide;

  public Cholesky(Elimination plan, FrontKernel kernel) {
    this(plan, kernel, Checkpoint.NONE);
  }

  public Cholesky(Elimination plan, FrontKernel kernel, Checkpoint checkpoint) {
    kernel.prepare();
    this.checkpoint = checkpoint;
    this.plan = plan;
    this.kernel = kernel;
    size = plan.blockSize;
    fronts = plan.fronts.toArray(new Front[0]);
    panels = new double[fronts.length][];
    int largest = 0;
    int widePivots = 0;
    for (int f = 0; f < fronts.length; f++) {
      int order = fronts[f].vertices.length * size;
      panels[f] = allocate((long) order * fronts[f].pivots * size);
      largest = Math.max(largest, order);
      widePivots = Math.max(widePivots, isWide(order) ? fronts[f].pivots * size : 0);
    }
    wide = new WideFront(largest, widePivots, checkpoint);
    stacks = new double[][] {allocate(plan.stackSize[0]), allocate(plan.stackSize[1])};
    work = new double[largest];
    targetRows = new int[largest];
  }

  private boolean isWide(int order) {
    return kernel == FrontKernel.JAVA && order >= WideFront.LEAST_ORDER;
  }

  /** A large array takes long to clear, so it too passes the checkpoint. */
  private double[] allocate(long length) {
    checkpoint.pass();
    if (length > Integer.MAX_VALUE - 8) {
      throw new OutOfMemoryError("the Cholesky factor needs an array of " + length + " numbers");
    }
    return new double[(int) length];
  }

  /** Returns false if the matrix is not positive definite. */
  public boolean factor(BlockMatrix matrix) {
    return factor(matrix, null);
  }

  /**
   * Factors a positive semidefinite matrix, and returns its nullity. An unknown whose pivot is not
   * above its entry in {@code floors} depends on earlier ones, and is held at zero.
   */
  public int factorSemidefinite(BlockMatrix matrix, double[] floors) {
    factor(matrix, floors);
    int dropped = 0;
    for (int f = 0; f < fronts.length; f++) {
      for (int j = 0; j < fronts[f].pivots * size; j++) {
        dropped += isDropped(f, j) ? 1 : 0;
      }
    }
    return dropped;
  }

  private boolean isDropped(int front, int pivot) {
    return panels[front][pivot * (fronts[front].vertices.length * size + 1)] == DROPPED;
  }

  /** A random vector of the null space, between 1 and 2 at each unknown that was held at zero. */
  public double[] nullVector(SplittableRandom random) {
    double[] x = new double[plan.vertices * size];
    for (int f = 0; f < fronts.length; f++) {
      for (int j = 0; j < fronts[f].pivots * size; j++) {
        x[fronts[f].vertices[j / size] * size + j % size] =
            isDropped(f, j) ? DROPPED * random.nextDouble(1, 2) : 0;
      }
    }
    solveTransposed(x);
    return x;
  }

  private boolean factor(BlockMatrix matrix, double @Nullable [] floors) {
    for (int f = 0; f < fronts.length; f++) {
      Front front = fronts[f];
      int order = front.vertices.length * size;
      int pivots = front.pivots * size;
      double[] update = stacks[front.stack];
      assemble(matrix, front, panels[f]);
      for (Front child : front.children) {
        addUpdate(child, 0, pivots, panels[f], 0, order);
      }
      if (floors != null) {
        gather(floors, front.vertices);
      }
      if (isWide(order)) {
        if (!wide.factor(
            panels[f], order, pivots, update, front.updateOffset, floors == null ? null : work)) {
          return false;
        }
      } else if (floors != null) {
        FrontKernel.factorInJava(panels[f], order, pivots, update, front.updateOffset, work);
      } else if (!kernel.factor(panels[f], order, pivots, update, front.updateOffset)) {
        return false;
      }
      for (Front child : front.children) {
        addUpdate(child, pivots, order, update, front.updateOffset, order - pivots);
      }
    }
    return true;
  }

  private void assemble(BlockMatrix matrix, Front front, double[] panel) {
    int order = front.vertices.length * size;
    Arrays.fill(panel, 0);
    for (int j = 0; j < front.pivots; j++) {
      place(matrix.diagonal, front.vertices[j], 1, panel, j * size * (order + 1), order);
    }
    int[] entries = front.entries;
    for (int i = 0; i < entries.length; i += 3) {
      int corner = (entries[i + 2] * order + entries[i + 1]) * size;
      place(matrix.coupling, entries[i], -1, panel, corner, order);
    }
  }

  private void place(
      double[] blocks, int block, double sign, double[] panel, int corner, int order) {
    int source = block * size * size;
    for (int column = 0; column < size; column++) {
      for (int row = 0; row < size; row++) {
        panel[corner + column * order + row] = sign * blocks[source++];
      }
    }
  }

  /** Adds those columns of a child's update that are the parent's columns [first, end). */
  private void addUpdate(Front child, int first, int end, double[] target, int offset, int stride) {
    int rest = 0;
    for (int row : child.rowsInParent) {
      for (int k = 0; k < size; k++) {
        targetRows[rest++] = row * size + k - first;
      }
    }
    double[] update = stacks[child.stack];
    for (int j = 0; j < rest && targetRows[j] < end - first; j++) {
      if (targetRows[j] >= 0) {
        scatter(
            update,
            child.updateOffset + j * rest,
            j,
            rest,
            target,
            offset + targetRows[j] * stride);
      }
    }
  }

  private void scatter(double[] source, int from, int first, int end, double[] target, int to) {
    int[] rows = targetRows;
    for (int i = first; i < end; i++) {
      target[to + rows[i]] += source[from + i];
    }
  }

  /** Overwrites a right-hand side, vertex by vertex, with the solution; zero where pinned. */
  public void solve(double[] x) {
    for (int f = 0; f < fronts.length; f++) {
      int[] vertices = fronts[f].vertices;
      gather(x, vertices);
      forward(panels[f], vertices.length * size, fronts[f].pivots * size);
      putBack(x, vertices, vertices.length);
    }
    solveTransposed(x);
  }

  private void solveTransposed(double[] x) {
    for (int f = fronts.length - 1; f >= 0; f--) {
      int[] vertices = fronts[f].vertices;
      gather(x, vertices);
      backward(panels[f], vertices.length * size, fronts[f].pivots * size);
      putBack(x, vertices, fronts[f].pivots);
    }
    for (int v = 0; v < plan.vertices; v++) {
      if (plan.pinned[v]) {
        Arrays.fill(x, v * size, (v + 1) * size, 0);
      }
    }
  }

  private void gather(double[] x, int[] vertices) {
    for (int i = 0; i < vertices.length; i++) {
      for (int k = 0; k < size; k++) {
        work[i * size + k] = x[vertices[i] * size + k];
      }
    }
  }

  private void putBack(double[] x, int[] vertices, int count) {
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < size; k++) {
        x[vertices[i] * size + k] = work[i * size + k];
      }
    }
  }

  /** Takes three columns at a time, to pass over the vector less often. */
  private void forward(double[] panel, int order, int pivots) {
    double[] x = work;
    int j = 0;
    for (; j + 3 <= pivots; j += 3) {
      int c0 = j * order;
      int c1 = c0 + order;
      int c2 = c1 + order;
      double x0 = x[j] / panel[c0 + j];
      double x1 = (x[j + 1] - x0 * panel[c0 + j + 1]) / panel[c1 + j + 1];
      double x2 = (x[j + 2] - x0 * panel[c0 + j + 2] - x1 * panel[c1 + j + 2]) / panel[c2 + j + 2];
      x[j] = x0;
      x[j + 1] = x1;
      x[j + 2] = x2;
      for (int i = j + 3; i < order; i++) {
        x[i] -= x0 * panel[c0 + i] + x1 * panel[c1 + i] + x2 * panel[c2 + i];
      }
    }
    for (; j < pivots; j++) {
      double xj = x[j] / panel[j * order + j];
      x[j] = xj;
      for (int i = j + 1; i < order; i++) {
        x[i] -= xj * panel[j * order + i];
      }
    }
  }

  /** Takes three columns at a time, so that three sums advance side by side. */
  private void backward(double[] panel, int order, int pivots) {
    double[] x = work;
    int j = pivots - 3;
    for (; j >= 0; j -= 3) {
      int c0 = j * order;
      int c1 = c0 + order;
      int c2 = c1 + order;
      double x0 = x[j];
      double x1 = x[j + 1];
      double x2 = x[j + 2];
      for (int i = j + 3; i < order; i++) {
        x0 -= panel[c0 + i] * x[i];
        x1 -= panel[c1 + i] * x[i];
        x2 -= panel[c2 + i] * x[i];
      }
      x[j + 2] = x2 / panel[c2 + j + 2];
      x[j + 1] = (x1 - x[j + 2] * panel[c1 + j + 2]) / panel[c1 + j + 1];
      x[j] = (x0 - x[j + 1] * panel[c0 + j + 1] - x[j + 2] * panel[c0 + j + 2]) / panel[c0 + j];
    }
    for (j += 2; j >= 0; j--) {
      double xj = x[j];
      for (int i = j + 1; i < order; i++) {
        xj -= panel[j * order + i] * x[i];
      }
      x[j] = xj / panel[j * order + j];
    }
  }
}
