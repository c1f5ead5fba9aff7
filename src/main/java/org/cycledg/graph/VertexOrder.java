package org.cycledg.graph;

/**
 * An order in which to place the vertices of a connected graph.
 *
 * @param vertices by level
 * @param level each vertex's place in the order
 * @param given the first so many vertices are anchors, placed already
 * @param freedom the distances that are lacking for every vertex to have K to earlier ones; 0 if
 *     the graph is discretizable in this order
 */
public record VertexOrder(int[] vertices, int[] level, int given, int freedom) {}
