package io.polyhold.classifier;

import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/**
 * The loops over a range of one segment. Each fails fast if the watched tally changes. {@link
 * LoopTemplate} is the only implementation, but many classes are made from it.
 */
abstract class Loop {
  abstract void forEach(Object[] items, int from, int to, Tally watched, Consumer<Object> action);

  abstract long sum(Object[] items, int to, Tally watched, ToLongFunction<Object> function);

  abstract double sum(
      Object[] items, int to, Tally watched, ToDoubleFunction<Object> function, double start);

  abstract int count(Object[] items, int to, Tally watched, Predicate<Object> which);

  /** Returns the index of the first match, or {@code to}. */
  abstract int find(Object[] items, int from, int to, Tally watched, Predicate<Object> which);

  /** Fills the results, in order, with the function of each item. */
  abstract void map(
      Object[] items, Object[] results, Tally watched, UnaryOperator<Object> function);
}
