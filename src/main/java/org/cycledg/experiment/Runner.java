package org.cycledg.experiment;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Solves trials one after another, and stores their results. It belongs to one thread. */
@FunctionalInterface
public interface Runner extends AutoCloseable {
  /** Returns why the trial has no result, or null when it has one. */
  @Nullable String solve(Trial trial) throws IOException, InterruptedException;

  @Override
  default void close() {}
}
