package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.ModificationCounter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Steps through a range in <i>blocks</i> of consecutive positions, and through each block class by
 * class. The elements of one class in one block are a <i>run</i>. In a classifier, the positions
 * count through one segment after another. A list overrides that with its own.
 */
public class Blocks {
  /** The positions in a block. Their elements and results stay in the cache from class to class. */
  private static final int LENGTH = 4096;

  // The block's positions.
  public int start;
  public int end;

  // The run's indexes in its segment.
  public int from;
  public int to;

  private final SegmentRange<?> range;
  private final SegmentArray[] segments;
  private final int limit;
  private final int[] nextIndexes;

  /** The number of elements in the earlier segments, and at the end that of all. */
  private final int[] offsets;

  /** The loop of each segment for each of two functions, which is looked up only once. */
  private final @Nullable Loop[] loops;

  private int current;

  public Blocks(SegmentRange<?> range) {
    this(range, range.size());
  }

  /** Covers the positions up to a limit. */
  protected Blocks(SegmentRange<?> range, int limit) {
    this.range = range;
    this.segments = range.visited();
    this.limit = limit;
    this.nextIndexes = new int[segments.length];
    this.offsets = new int[segments.length + 1];
    this.loops = new Loop[2 * segments.length];
    for (int i = 0; i < segments.length; i++) {
      offsets[i + 1] = offsets[i] + segments[i].size;
    }
  }

  /** Returns the position of an element of the current segment. */
  public int positionOf(int index) {
    return offsets[current] + index;
  }

  /** Returns how many of the current segment's elements lie before a position, within bounds. */
  protected int countBelow(int position, int least, int most) {
    return Math.max(least, Math.min(most, position - offsets[current]));
  }

  public Object elementAt(int position) {
    int found = Arrays.binarySearch(offsets, position);
    int segment = found < 0 ? ~found - 1 : found;
    return segments[segment].get(position - offsets[segment]);
  }

  /** Brings the block's elements into the cache, if that would help a loop with a long body. */
  public void prefetch() {}

  /** Returns the number of elements. */
  public final int size() {
    return offsets[segments.length];
  }

  /** Returns a length of block at which starting each class's loop costs little. */
  public final int fullLength() {
    return Math.min(limit, Math.max(LENGTH, 64 * segments.length));
  }

  /** Makes the first block begin at a position. */
  public final void skipTo(int position) {
    end = position;
    for (current = 0; current < segments.length && position > 0; current++) {
      nextIndexes[current] = countBelow(position, 0, segment().size);
    }
  }

  public final boolean nextBlock() {
    return nextBlock(fullLength());
  }

  public final boolean nextBlock(int length) {
    start = end;
    end += Math.min(length, limit - end);
    current = -1;
    return start < end;
  }

  public final boolean nextRun() {
    while (++current < segments.length) {
      from = nextIndexes[current];
      to = countBelow(end, from, from + Math.min(end - start, segment().size - from));
      nextIndexes[current] = to;
      if (from < to) {
        return true;
      }
    }
    return false;
  }

  public final SegmentArray segment() {
    return segments[current];
  }

  public final ModificationCounter watched() {
    return range.watching(segment());
  }

  /** Returns the current segment's loop for the query's function. */
  public final Loop loopFor(Object function) {
    return loopAt(2 * current, function);
  }

  /** Does the same for a second function. */
  final Loop secondLoopFor(Object function) {
    return loopAt(2 * current + 1, function);
  }

  private Loop loopAt(int index, Object function) {
    Loop loop = loops[index];
    if (loop == null) {
      loop = segment().loopFor(function, segment().size);
      loops[index] = loop;
    }
    return loop;
  }
}
