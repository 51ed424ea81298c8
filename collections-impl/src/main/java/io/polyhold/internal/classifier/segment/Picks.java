package io.polyhold.internal.classifier.segment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The queries that return some of the elements. Each finds their positions class by class. */
public final class Picks {
  private Picks() {}

  public static <E> List<E> matching(Blocks blocks, Predicate<Object> which) {
    List<E> found = new ArrayList<>();
    long[] inRun = new long[(blocks.fullLength() >> 6) + 1];
    BitSet inBlock = new BitSet(blocks.fullLength());
    while (blocks.nextBlock()) {
      while (blocks.nextRun()) {
        int from = blocks.from;
        blocks
            .loopFor(which)
            .mark(blocks.segment(), from, blocks.to, blocks.watched(), which, inRun, -from);
        for (int i = 0; i <= (blocks.to - from) >> 6; i++) {
          for (long word = inRun[i]; word != 0; word &= word - 1) {
            int index = from + (i << 6) + Long.numberOfTrailingZeros(word);
            inBlock.set(blocks.positionOf(index) - blocks.start);
          }
          inRun[i] = 0;
        }
      }
      for (int i = inBlock.nextSetBit(0); i >= 0; i = inBlock.nextSetBit(i + 1)) {
        found.add(elementAt(blocks, blocks.start + i));
      }
      inBlock.clear();
    }
    return found;
  }

  /** Returns the elements with a function's {@code n} least or greatest values. */
  public static <E> List<E> first(
      Blocks blocks, int n, ToDoubleFunction<Object> function, boolean greatest) {
    if (n == 0 || blocks.size() == 0) {
      return new ArrayList<>();
    }
    Shortlist best = new Shortlist(Math.min(n, blocks.size()), greatest);
    double[] values = new double[blocks.fullLength()];
    while (blocks.nextBlock()) {
      while (blocks.nextRun()) {
        int from = blocks.from;
        int length = blocks.to - from;
        blocks
            .loopFor(function)
            .evaluateDoubles(
                blocks.segment(), from, blocks.to, blocks.watched(), function, null, from, values);
        for (int i = best.nextCandidate(values, 0, length);
            i < length;
            i = best.nextCandidate(values, i + 1, length)) {
          best.offer(values[i], blocks.positionOf(from + i));
        }
      }
    }
    int[] positions = best.sortedPositions();
    List<E> found = new ArrayList<>(positions.length);
    for (int position : positions) {
      found.add(elementAt(blocks, position));
    }
    return found;
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller knows its elements.
  private static <E> E elementAt(Blocks blocks, int position) {
    return (E) blocks.elementAt(position);
  }
}
