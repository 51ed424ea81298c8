package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.loop.Extremum;

/**
 * The positions with the best few values so far. Of equal values, that at the earlier position is
 * the better. It is a binary heap whose root is the worst entry, which a better one replaces.
 */
final class Shortlist {
  /** The {@linkplain Extremum#rankOf ranks} of the values, flipped so that the best is lowest. */
  private final long[] ranks;

  private final int[] positions;
  private final boolean greatest;

  /** The worst value, or NaN while there is room for more. */
  private double bound = Double.NaN;

  private int size;

  Shortlist(int capacity, boolean greatest) {
    this.ranks = new long[capacity];
    this.positions = new int[capacity];
    this.greatest = greatest;
  }

  /** Returns the index of the next value in a range that is not plainly too bad, or the end. */
  int nextCandidate(double[] values, int from, int to) {
    double worst = bound;
    for (int i = from; i < to; i++) {
      if (!(greatest ? values[i] < worst : values[i] > worst)) {
        return i;
      }
    }
    return to;
  }

  void offer(double value, int position) {
    long rank = Extremum.rankOf(value) ^ (greatest ? -1 : 0);
    if (size < ranks.length) {
      ranks[size] = rank;
      positions[size++] = position;
      if (size < ranks.length) {
        return;
      }
      for (int parent = size / 2 - 1; parent >= 0; parent--) {
        sink(parent, ranks[parent], positions[parent]);
      }
    } else if (isWorse(0, rank, position)) {
      sink(0, rank, position);
    }
    bound = Extremum.valueOf(ranks[0] ^ (greatest ? -1 : 0));
  }

  /** Returns the positions from best to worst. The list must be full, and is used up. */
  int[] sortedPositions() {
    while (size > 1) {
      int worst = positions[0];
      size--;
      sink(0, ranks[size], positions[size]);
      positions[size] = worst;
    }
    return positions;
  }

  /** Puts an entry at an index, or as far below it as the heap's order demands. */
  private void sink(int index, long rank, int position) {
    int hole = index;
    while (hole < size / 2) {
      int child = 2 * hole + 1;
      if (child + 1 < size && isWorse(child + 1, ranks[child], positions[child])) {
        child++;
      }
      if (!isWorse(child, rank, position)) {
        break;
      }
      ranks[hole] = ranks[child];
      positions[hole] = positions[child];
      hole = child;
    }
    ranks[hole] = rank;
    positions[hole] = position;
  }

  private boolean isWorse(int index, long rank, int position) {
    return ranks[index] > rank || (ranks[index] == rank && positions[index] > position);
  }
}
