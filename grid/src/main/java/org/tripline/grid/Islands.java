package org.tripline.grid;

import java.util.BitSet;
import java.util.stream.IntStream;

/** Sets of connected nodes, by union and find. */
final class Islands {
  private final int[] parent;

  Islands(int nodes) {
    parent = IntStream.range(0, nodes).toArray();
  }

  void join(int one, int other) {
    parent[root(one)] = root(other);
  }

  /** Every node of the islands that hold these nodes. */
  BitSet holding(IntStream nodes) {
    BitSet roots = new BitSet();
    nodes.forEach(node -> roots.set(root(node)));
    BitSet all = new BitSet();
    for (int node = 0; node < parent.length; node++) {
      all.set(node, roots.get(root(node)));
    }
    return all;
  }

  private int root(int node) {
    int at = node;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
