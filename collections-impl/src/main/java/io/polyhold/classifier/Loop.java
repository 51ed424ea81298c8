package io.polyhold.classifier;

import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/**
 * The loops over one segment. Each fails fast if the watched tally changes. {@link LoopTemplate} is
 * the only implementation, but many classes are made from it.
 */
abstract class Loop {
  abstract void forEach(
      SegmentArray segment, int from, int to, Tally watched, Consumer<Object> action);

  abstract long sum(SegmentArray segment, Tally watched, ToLongFunction<Object> function);

  abstract double sum(
      SegmentArray segment, Tally watched, ToDoubleFunction<Object> function, double start);

  abstract int count(SegmentArray segment, Tally watched, Predicate<Object> which);

  /** Returns the index of the first match, or the segment's size. */
  abstract int find(SegmentArray segment, int from, Tally watched, Predicate<Object> which);

  /**
   * Replaces each element, under the owner's lock, and passes on the results that do not simply fit
   * in their slots.
   */
  abstract void replace(SegmentArray segment, UnaryOperator<Object> function, Replacer otherwise);

  /** Fills the results, in order, with the function of each item. Needs a loop over references. */
  abstract void map(
      Object[] items, Object[] results, Tally watched, UnaryOperator<Object> function);
}
