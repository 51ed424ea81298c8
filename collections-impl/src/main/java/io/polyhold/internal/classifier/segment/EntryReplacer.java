package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.SegmentContents;
import io.polyhold.internal.ownership.Ownership;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BiFunction;

/**
 * Runs one call of a keyed classifier's {@code replaceAll}, which acts as {@code setValue} on each
 * entry in turn. So a result of another class moves to its segment at once, whereas {@link
 * Replacer} delays such moves until the pass ends.
 *
 * <p>The move leaves a gap, which is filled with the segment's last value. If that value has not
 * been replaced yet, its entry is pushed on a stack, and is visited after the values that stayed in
 * place. The entries are thus visited in their original order.
 *
 * <p>For example, if the result for {@code a} leaves the segment {@code [a, b, c, d]}, the segment
 * becomes {@code [d, b, c]}. The pass continues with {@code b} and {@code c}, and then visits
 * {@code d} from the stack.
 */
public final class EntryReplacer<K, V> implements Loop.Fallback {
  private final KeyedStore<K, V> store;
  private final Ownership ownership;
  private final BiFunction<Object, Object, Object> function;

  private EntryReplacer(KeyedStore<K, V> store, Ownership ownership, BiFunction<?, ?, ?> function) {
    this.store = store;
    this.ownership = ownership;
    this.function = SegmentRange.erased(function);
  }

  public static <K, V> void replaceAll(
      KeyedStore<K, V> store, Ownership ownership, BiFunction<?, ?, ?> function) {
    EntryReplacer<K, V> replacer = new EntryReplacer<>(store, ownership, function);
    SegmentArray[] segments = store.table.segments;
    int[] sizes = new int[segments.length];
    Arrays.setAll(sizes, ordinal -> segments[ordinal].size);
    ownership.lock();
    try {
      for (int ordinal = 0; ordinal < sizes.length; ordinal++) {
        if (sizes[ordinal] > 0) {
          replacer.replaceFirst((KeyedSegment) segments[ordinal], sizes[ordinal]);
        }
      }
    } finally {
      ownership.unlock();
    }
  }

  /**
   * Replaces the first {@code count} values of a segment. Any later values are results that moved
   * here from earlier segments.
   */
  private void replaceFirst(KeyedSegment segment, int count) {
    segment.version++;
    Deque<Integer> moved = new ArrayDeque<>();
    int next = 0;
    int end = count;
    while (next < end) {
      int visits = next == 0 ? count : 0;
      next = replaceRun(segment, next, end, visits);
      if (segment.size < end) {
        end = segment.size;
        if (next <= end) {
          moved.push(segment.entryAt(next - 1));
        }
      }
    }
    while (!moved.isEmpty()) {
      replaceOne(moved.pop());
    }
  }

  /**
   * Replaces one or more values, and returns the index after the last. It always stops after a
   * result that moves to another segment.
   */
  private int replaceRun(KeyedSegment segment, int from, int to, int visits) {
    if (ownership.mustReportReplacements(segment.type)) {
      replaceOne(segment.entryAt(from));
      return from + 1;
    }
    return segment
        .loopFor(function, visits)
        .replaceEntries(segment, segment.keys(), from, to, function, this);
  }

  private void replaceOne(int entry) {
    K key = store.keyOf(entry);
    ownership.<Object>replace(
        store.valueOf(entry),
        old -> function.apply(key, old),
        result -> store.setValue(entry, result));
  }

  @Override
  public void admit(SegmentContents segment, int index, Object result) {
    ownership.checkElement(result);
    store.setValue(((KeyedSegment) segment).entryAt(index), result);
    ownership.entered(result);
  }
}
