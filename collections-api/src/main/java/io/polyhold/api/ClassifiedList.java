package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/**
 * A list that keeps the order of insertion, and can also find and visit its elements by class. It
 * stands where an {@link java.util.ArrayList} does, and none of its list operations has a worse
 * complexity.
 *
 * <p>There are two rules for the order in which it calls your functions.
 *
 * <ul>
 *   <li><b>An action runs in list order</b>, call for call as on an {@code ArrayList}. That covers
 *       every method from {@code java.util}, streams too, and also {@link #forEach(Class,
 *       Consumer)}, {@link #accept} and {@link #reduce}. An action of {@code forEach} may replace
 *       elements with {@code set}.
 *   <li><b>A query has the result of a loop in list order</b>, with the same ties and the same
 *       floating-point bits. But it may call your function class by class, and on elements beyond
 *       the one that it finds. The queries are {@link #count}, {@link #anyMatch}, {@link
 *       #findFirst}, {@link #findMin}, {@link #findMax}, {@link #matching}, {@link #least}, {@link
 *       #greatest}, the sums and the grouped results. A search that ends early takes time in
 *       proportion to the position of its answer. A query's function must not change the list, or
 *       the query may throw a {@link java.util.ConcurrentModificationException}.
 * </ul>
 *
 * <p>{@link #forEachUnordered}, {@link #parallelForEach}, {@code forEachPair}, {@link
 * #replaceAllUnordered}, {@link #parallelReplaceAll} and a stream that begins with {@code
 * stream().unordered()} give up the order of calls, and run class by class. Like a query's, their
 * functions must not change the list.
 *
 * <p>Any number of threads may read and query a list that nobody changes.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <B> the base type of the elements
 */
@SuppressWarnings("exports")
public interface ClassifiedList<B> extends OwningList<B>, ClassifiedView<B> {
  /**
   * Returns a live view of the instances of a type, in list order. It can remove elements, but not
   * insert them. A loop over it takes time in proportion to its own size, and fails if the list
   * gains or loses any element in another way than through the loop's iterator.
   */
  @Override
  <T> ClassifiedView<T> allOf(Class<T> supertype);

  /**
   * Returns a view like {@link #allOf}'s of the elements of exactly one class. It is also a list,
   * whose {@code set} and {@code sort} put elements at the positions that the class has in this
   * list.
   *
   * <p>Its sublists and list iterators also fail once any position of this list has got an element
   * of another class.
   *
   * @throws IllegalArgumentException for an interface or abstract class; use {@link #allOf}
   */
  <T extends B> Segment<T> segment(Class<T> exactClass);

  /** Returns the classes that have elements, in the order of their first elements. */
  @Override
  List<Class<? extends B>> types();

  /** Applies an action to each instance of a type, in list order. */
  @Override
  <T> void forEach(Class<T> supertype, Consumer<? super T> action);

  /**
   * Applies to each element the case for its class, in list order.
   *
   * @throws IllegalArgumentException if some element has no case, or two that are equally specific;
   *     no element has been visited then
   */
  @Override
  void accept(Dispatcher<? super B> cases);

  /**
   * Does what {@link #replaceAll} does, but calls the operator in an unspecified order. Each result
   * takes the position of its argument, also if it is of another class.
   */
  void replaceAllUnordered(UnaryOperator<B> operator);

  /**
   * Does what {@link #replaceAllUnordered} does, in parallel, as {@link
   * Classifier#parallelReplaceAll} describes.
   */
  void parallelReplaceAll(UnaryOperator<B> operator);

  /**
   * Sorts by a function's values in ascending order, and keeps the order of elements with equal
   * values. The function is called once for each element, in an unspecified order. If it throws,
   * the list is unchanged. This takes linear time.
   */
  void sortByLong(ToLongFunction<? super B> function);

  /** Sorts as {@link #sortByLong} does, in the order of {@link Double#compare}. */
  void sortByDouble(ToDoubleFunction<? super B> function);

  /** Makes room for {@code capacity} elements in all. */
  void ensureCapacity(int capacity);

  /** Frees unused capacity, and the index by class until a query needs it again. */
  void trimToSize();

  @Override
  @CheckReturnValue
  ClassifiedList<B> copy();
}
