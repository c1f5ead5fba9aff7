package org.cycledg.fit;

import java.util.Arrays;

/**
 * Which residuals each free block is in, and the components: the sets of blocks that share no
 * residual with any other, such as the epochs of a log. Found by union-find, in almost linear time.
 */
public final class Components {
  /** Block b is in the residuals {@code incident[firstResidual[b], firstResidual[b + 1])}. */
  final int[] firstResidual;

  final int[] incident;

  /** Component c has the blocks {@code members[firstMember[c], firstMember[c + 1])}. */
  private final int[] firstMember;

  private final int[] members;
  private final int[] componentOf;
  private final int dimension;

  /** Any x serves, because a residual names the same blocks everywhere. */
  public Components(Objective objective, double[] x) {
    dimension = objective.unknowns.dimension();
    boolean[] pinned = objective.unknowns.pinned();
    int[] parent = new int[pinned.length];
    for (int b = 0; b < parent.length; b++) {
      parent[b] = b;
    }
    firstResidual = new int[pinned.length + 2];
    Row row = new Row(dimension);
    for (int i = 0; i < objective.residuals; i++) {
      objective.pattern(i, x, row);
      join(row, pinned, parent);
    }
    incident = new int[accumulate(firstResidual)];
    for (int i = 0; i < objective.residuals; i++) {
      objective.pattern(i, x, row);
      list(i, row, pinned);
    }
    componentOf = new int[pinned.length];
    int count = 0;
    for (int b = 0; b < pinned.length; b++) {
      componentOf[b] = pinned[b] ? -1 : parent[b] == b ? count++ : componentOf[parent[b]];
    }
    firstMember = new int[count + 2];
    for (int c : componentOf) {
      firstMember[c + 2] += c < 0 ? 0 : 1;
    }
    members = new int[accumulate(firstMember)];
    for (int b = 0; b < pinned.length; b++) {
      if (!pinned[b]) {
        members[firstMember[componentOf[b] + 1]++] = b;
      }
    }
  }

  /** Unites the row's free blocks, and counts the row at each. A parent has the smaller number. */
  private void join(Row row, boolean[] pinned, int[] parent) {
    int united = -1;
    for (int j = 0; j < row.size; j++) {
      int root = row.blocks[j];
      if (!pinned[root]) {
        firstResidual[root + 2]++;
        while (parent[root] != root) {
          parent[root] = parent[parent[root]];
          root = parent[root];
        }
        int other = united < 0 ? root : united;
        united = Math.min(root, other);
        parent[Math.max(root, other)] = united;
      }
    }
  }

  private void list(int residual, Row row, boolean[] pinned) {
    for (int j = 0; j < row.size; j++) {
      if (!pinned[row.blocks[j]]) {
        incident[firstResidual[row.blocks[j] + 1]++] = residual;
      }
    }
  }

  /** Turns counts into running sums, and returns the total. */
  private static int accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
    return counts[counts.length - 1];
  }

  public int count() {
    return firstMember.length - 2;
  }

  /** The component of a block, or -1 if it is pinned. */
  public int of(int block) {
    return componentOf[block];
  }

  /** The component of a row's free blocks, or -1 if it has none. */
  public int of(Row row) {
    int component = -1;
    for (int j = 0; j < row.size; j++) {
      component = Math.max(component, componentOf[row.blocks[j]]);
    }
    return component;
  }

  /** A component's blocks, ascending. */
  public int[] blocks(int component) {
    return Arrays.copyOfRange(members, firstMember[component], firstMember[component + 1]);
  }

  public int size(int component) {
    return firstMember[component + 1] - firstMember[component];
  }

  /** Whether a {@link Subproblem} can take the whole component. */
  public boolean isSmall(int component) {
    return size(component) <= Subproblem.maxBlocks(dimension);
  }

  public boolean anyLarge() {
    for (int c = 0; c < count(); c++) {
      if (!isSmall(c)) {
        return true;
      }
    }
    return false;
  }
}
