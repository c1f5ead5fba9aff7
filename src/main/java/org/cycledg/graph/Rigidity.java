package org.cycledg.graph;

/** How far a graph's distances determine its points, if those are in general position. */
public enum Rigidity {
  /** The points can move while every distance stays. */
  FLEXIBLE,
  /** They cannot move, but there are other realizations. */
  RIGID,
  /** They cannot move; the graph is too large to tell whether there are other realizations. */
  AT_LEAST_RIGID,
  /** There is one realization, up to rigid motions and reflections. */
  GLOBALLY_RIGID,
  /** The graph is too large to tell. */
  UNKNOWN
}
