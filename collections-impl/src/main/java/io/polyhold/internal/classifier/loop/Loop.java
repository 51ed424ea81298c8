package io.polyhold.internal.classifier.loop;

import io.polyhold.internal.iterator.OwnedEntry;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/**
 * The loops over one segment. Each fails fast if the watched counter changes. {@link LoopTemplate}
 * is the only implementation, but many classes are made from it.
 */
public abstract class Loop {
  /** Takes a result, perhaps null, that a loop could not write over the old element. */
  public interface Fallback {
    void admit(SegmentContents segment, int index, Object result);
  }

  /** Returns the loop that any segment can run on, at once and without allocating. */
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
      SegmentContents segment, ModificationCounter watched, ToLongFunction<Object> function);

  public abstract double sum(
      SegmentContents segment,
      ModificationCounter watched,
      ToDoubleFunction<Object> function,
      double start);

  public abstract int count(
      SegmentContents segment, ModificationCounter watched, Predicate<Object> which);

  /** Returns the index of the first match, or the segment's size. */
  public abstract int find(
      SegmentContents segment, int from, ModificationCounter watched, Predicate<Object> which);

  /**
   * Sets the bit of each match, in the words of a bit set where the segment starts at an offset.
   */
  public abstract void mark(
      SegmentContents segment,
      ModificationCounter watched,
      Predicate<Object> which,
      long[] words,
      int offset);

  /**
   * Moves the elements that are not marked to the front, in order, and returns their number. It
   * builds none of them, and cannot fail.
   *
   * @param first the index of the first element that is marked
   */
  public abstract int closeGaps(SegmentContents segment, BitSet marks, int offset, int first);

  /** Moves an extremum to the first element, if any, whose value goes beyond it. */
  public abstract void findExtremum(
      SegmentContents segment,
      ModificationCounter watched,
      ToDoubleFunction<Object> function,
      Extremum extremum);

  /**
   * Replaces each element, under the owner's lock, and passes on the results that do not simply fit
   * in their slots.
   */
  public abstract void replace(
      SegmentContents segment, UnaryOperator<Object> function, Fallback otherwise);

  /**
   * Stores a chain of elements past the segment's end, where there must be room for them. Returns
   * false if one does not simply fit in its slot.
   *
   * @param next for the index of each element, that of the next in its chain
   */
  public abstract boolean fill(
      SegmentContents segment, Object[] elements, int[] next, int first, int count);

  /** Fills the results, in order, with the function of each item. Needs a loop over references. */
  public abstract void map(
      Object[] items,
      Object[] results,
      ModificationCounter watched,
      UnaryOperator<Object> function);

  // The same loops over an entity store, for functions that take the key too.

  public abstract void forEachEntry(
      SegmentContents segment,
      SegmentKeys keys,
      ModificationCounter watched,
      BiConsumer<Object, Object> action);

  /** Stops after a result that it has given to the fallback, and returns the next index. */
  public abstract int replaceEntries(
      SegmentContents segment,
      SegmentKeys keys,
      int from,
      int to,
      BiFunction<Object, Object, Object> function,
      Fallback otherwise);

  /** Makes each entry with a function of its key and value. The owner's lock must be held. */
  public abstract void markEntries(
      SegmentContents segment,
      SegmentKeys keys,
      ModificationCounter watched,
      BiFunction<Object, Object, OwnedEntry<?, ?>> entries,
      Predicate<Object> which,
      long[] words,
      int offset);
}
