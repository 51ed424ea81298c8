package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.disposal.Disposal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Appends many elements class by class. Each segment then grows once, and is filled by a loop that
 * knows its class, where one element after another would mispredict a call for each.
 */
public final class SegmentInsertion<E> implements Insertion<E> {
  /** The indexes of one class's elements, linked through an array that all chains share. */
  private static final class Chain {
    final int first;
    int last;
    int count;

    Chain(int first) {
      this.first = first;
      this.last = first;
    }
  }

  private final SegmentTable table;
  private final int segmentsBefore;

  public SegmentInsertion(SegmentTable table) {
    this.table = table;
    this.segmentsBefore = table.segments.length;
  }

  @Override
  public BitSet storeAll(List<? extends E> list) {
    BitSet refused = new BitSet();
    Object[] elements = list.toArray();
    int[] next = new int[elements.length];
    @Nullable Chain[] chains = {};
    int ordinal = 0;
    try {
      chains = link(elements, next);
      for (; ordinal < chains.length; ordinal++) {
        Chain chain = chains[ordinal];
        if (chain != null) {
          table.segments[ordinal].appendChain(elements, next, chain.first, chain.count);
        }
      }
    } catch (Throwable failure) {
      while (--ordinal >= 0) {
        Chain chain = chains[ordinal];
        if (chain != null) {
          dropLast(table.segments[ordinal], chain.count);
        }
      }
      Disposal.suppressing(failure, () -> table.dropEmptyFrom(segmentsBefore));
      throw failure;
    }
    return refused;
  }

  /** Creates the missing segments, and returns the chain for each, by its ordinal. */
  private @Nullable Chain[] link(Object[] elements, int[] next) {
    @Nullable Chain[] chains = new Chain[table.segments.length];
    for (int i = 0; i < elements.length; i++) {
      int ordinal = table.findOrCreate(elements[i].getClass()).ordinal;
      if (ordinal >= chains.length) {
        chains = Arrays.copyOf(chains, 2 * ordinal + 1);
      }
      Chain chain = chains[ordinal];
      if (chain == null) {
        chain = new Chain(i);
        chains[ordinal] = chain;
      }
      next[chain.last] = i;
      chain.last = i;
      chain.count++;
    }
    return chains;
  }

  @Override
  public void retract(List<? extends E> newest) {
    for (E element : newest) {
      dropLast(table.findOrCreate(element.getClass()), 1);
    }
    table.dropEmptyFrom(segmentsBefore);
  }

  private static void dropLast(SegmentArray segment, int count) {
    segment.truncate(segment.size - count);
  }
}
