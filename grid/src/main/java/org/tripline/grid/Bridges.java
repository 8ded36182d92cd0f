package org.tripline.grid;

import java.util.Arrays;
import java.util.BitSet;

/** Finds the branches that lie on no loop, by one depth-first search. */
final class Bridges {
  private static final int NONE = -1;

  private Bridges() {}

  /** By their places in {@link Grid#branches}. */
  static BitSet of(Grid grid) {
    int buses = grid.buses().size();
    // Branch n has the ends 2n and 2n+1. Each bus has a linked list of the ends yet to be followed.
    int[] busAt = new int[2 * grid.branches().size()];
    int[] nextEnd = new int[busAt.length];
    int[] firstEnd = new int[buses];
    Arrays.fill(firstEnd, NONE);
    for (int end = 0; end < busAt.length; end++) {
      Grid.Branch branch = grid.branches().get(end / 2);
      busAt[end] = end % 2 == 0 ? branch.from() : branch.to();
      nextEnd[end] = firstEnd[busAt[end]];
      firstEnd[busAt[end]] = end;
    }
    int[] order = new int[buses];
    int[] earliestReached = new int[buses];
    int[] enteredBy = new int[buses];
    int visited = 0;
    BitSet bridges = new BitSet();
    for (int root = 0; root < buses; root++) {
      if (order[root] != 0) {
        continue;
      }
      order[root] = earliestReached[root] = ++visited;
      enteredBy[root] = NONE;
      int bus = root;
      while (bus != root || firstEnd[root] != NONE) {
        int end = firstEnd[bus];
        if (end == NONE) {
          int parent = busAt[enteredBy[bus] ^ 1];
          bridges.set(enteredBy[bus] / 2, earliestReached[bus] > order[parent]);
          earliestReached[parent] = Math.min(earliestReached[parent], earliestReached[bus]);
          bus = parent;
          continue;
        }
        firstEnd[bus] = nextEnd[end];
        int far = busAt[end ^ 1];
        if (order[far] == 0) {
          order[far] = earliestReached[far] = ++visited;
          enteredBy[far] = end ^ 1;
          bus = far;
        } else if (end != enteredBy[bus]) {
          earliestReached[bus] = Math.min(earliestReached[bus], order[far]);
        }
      }
    }
    return bridges;
  }
}
