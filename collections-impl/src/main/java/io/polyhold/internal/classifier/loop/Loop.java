package io.polyhold.internal.classifier.loop;

import io.polyhold.internal.iterator.OwnedEntry;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The loops over one segment. Each visits the elements from index {@code from} up to {@code to}. A
 * loop that takes a {@code watched} counter throws a {@code ConcurrentModificationException} as
 * soon as that counter changes. {@link LoopTemplate} is the only implementation in the source, but
 * many copies of that class are defined at run time.
 */
public abstract class Loop {
  /**
   * Handles a function's result that a loop could not write over the old element: null, an instance
   * of another class, or a record that the columns cannot hold.
   */
  public interface Fallback {
    void admit(SegmentContents segment, int index, Object result);
  }

  /**
   * Returns the shared, unspecialized loop. It runs on any segment, and getting it allocates
   * nothing.
   */
  public static Loop plain() {
    return Specializer.PLAIN;
  }

  public abstract void forEach(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      Consumer<Object> action);

  public abstract long sum(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      ToLongFunction<Object> function);

  public abstract double sum(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      ToDoubleFunction<Object> function,
      double start);

  public abstract int count(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      Predicate<Object> which);

  public abstract @Nullable Object reduce(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      BiFunction<@Nullable Object, Object, @Nullable Object> step,
      @Nullable Object start);

  /**
   * Stores the number of the key for each index {@code i} in {@code numbers[i - base]}, and returns
   * {@code to}. At a key that it does not find, it stops, leaves that key as the table's {@code
   * stranger}, and returns its index. A loop without calls is much faster.
   */
  public abstract int numberKeys(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      Function<Object, @Nullable Object> keyOf,
      KeyNumbers known,
      int base,
      int[] numbers);

  /**
   * Stores the function's result for each index {@code i} in {@code results[targets[i] - base]}, or
   * without targets in {@code results[i - base]}.
   */
  public abstract void evaluateLongs(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      ToLongFunction<Object> function,
      int @Nullable [] targets,
      int base,
      long[] results);

  public abstract void evaluateDoubles(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      ToDoubleFunction<Object> function,
      int @Nullable [] targets,
      int base,
      double[] results);

  /** Returns the index of the first match, or {@code to}. */
  public abstract int find(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      Predicate<Object> which);

  /**
   * Sets bit {@code offset + i} for each index {@code i} whose element matches. The words are laid
   * out as in {@link BitSet#valueOf(long[])}.
   */
  public abstract void mark(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      Predicate<Object> which,
      long[] words,
      int offset);

  /**
   * Moves the elements that are not marked to the front, in order, and returns their number. Index
   * {@code i} is marked if bit {@code offset + i} is set. This builds no packed record, and cannot
   * fail.
   *
   * @param first the index of the first element that is marked
   */
  public abstract int closeGaps(SegmentContents segment, BitSet marks, int offset, int first);

  /**
   * Updates an extremum if this segment has a better value: a smaller value in a search for the
   * least, and a larger value in a search for the greatest. Of equal values, the first wins.
   */
  public abstract void findExtremum(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      ToDoubleFunction<Object> function,
      Extremum extremum);

  /**
   * Replaces each element by the function's result, and gives the fallback each result that cannot
   * be written in place. The owner's lock must be held.
   */
  public abstract void replace(
      SegmentContents segment,
      int from,
      int to,
      UnaryOperator<Object> function,
      Fallback otherwise);

  /**
   * Does the same for a whole segment. A loop over many columns runs nearly twice as fast on JDK 25
   * if the JIT can see that it starts at zero.
   */
  public abstract void replaceAll(
      SegmentContents segment, UnaryOperator<Object> function, Fallback otherwise);

  /**
   * Stores a chain of elements past the segment's end, where there must be room for them. The chain
   * is {@code elements[first]}, {@code elements[next[first]]} and so on, and has {@code count}
   * elements. Returns false if the storage refuses an element.
   */
  public abstract boolean fill(
      SegmentContents segment, Object[] elements, int[] next, int first, int count);

  /**
   * Sets each {@code results[i]} to the function's result for {@code items[i]}, in order. It must
   * not be called on a loop that is specialized for columns.
   */
  public abstract void map(
      Object[] items,
      Object[] results,
      ModificationCounter watched,
      UnaryOperator<Object> function);

  // The same loops over a keyed classifier, for functions that take the key too.

  public abstract void forEachEntry(
      SegmentContents segment,
      SegmentKeys keys,
      int from,
      int to,
      ModificationCounter watched,
      BiConsumer<Object, Object> action);

  /**
   * Replaces the values in a range of indexes, and returns the index after the last value replaced.
   * It stops early after a call of the fallback, which may have moved values.
   */
  public abstract int replaceEntries(
      SegmentContents segment,
      SegmentKeys keys,
      int from,
      int to,
      BiFunction<Object, Object, Object> function,
      Fallback otherwise);

  /**
   * Like {@link #mark}, for a predicate on map entries. The function {@code entries} makes each
   * entry from its key and value. The owner's lock must be held.
   */
  public abstract void markEntries(
      SegmentContents segment,
      SegmentKeys keys,
      int from,
      int to,
      ModificationCounter watched,
      BiFunction<Object, Object, OwnedEntry<?, ?>> entries,
      Predicate<Object> which,
      long[] words,
      int offset);
}
