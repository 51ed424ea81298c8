package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.disposal.Disposal;
import java.util.BitSet;
import java.util.List;

/**
 * Appends many elements, class by class. Each segment then grows once, and is filled by a loop that
 * knows its class. Appending the elements in their given order would mispredict a call for each.
 */
public final class SegmentInsertion<E> implements Insertion<E> {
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
    int[] counts = {};
    int ordinal = 0;
    try {
      for (int i = 0; i < elements.length; i++) {
        next[i] = table.findOrCreate(elements[i].getClass()).ordinal;
      }
      counts = new int[table.segments.length];
      int[] firsts = link(next, counts);
      for (; ordinal < counts.length; ordinal++) {
        if (counts[ordinal] > 0) {
          table.segments[ordinal].appendChain(elements, next, firsts[ordinal], counts[ordinal]);
        }
      }
    } catch (Throwable failure) {
      while (--ordinal >= 0) {
        if (counts[ordinal] > 0) {
          dropLast(table.segments[ordinal], counts[ordinal]);
        }
      }
      Disposal.suppressing(failure, () -> table.dropEmptyFrom(segmentsBefore));
      throw failure;
    }
    return refused;
  }

  /**
   * Links the elements of each segment into a chain, and returns the index of each chain's first
   * element.
   *
   * @param ordinals on entry, the ordinal of each element's segment; on return, the index of the
   *     next element of the same segment
   * @param counts receives the number of elements for each segment
   */
  private static int[] link(int[] ordinals, int[] counts) {
    int[] firsts = new int[counts.length];
    for (int i = ordinals.length - 1; i >= 0; i--) {
      int ordinal = ordinals[i];
      ordinals[i] = firsts[ordinal];
      firsts[ordinal] = i;
      counts[ordinal]++;
    }
    return firsts;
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
