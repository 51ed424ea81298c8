package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Comparator;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/**
 * A list that owns its elements.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningList<E> extends OwningListView<E>, OwningCollection<E> {
  /** Disposes the elements from index {@code size} on. A list that is no longer is unchanged. */
  void truncate(int size);

  /**
   * Truncates this list to a size, or fills it up with elements from a supplier. If the supplier
   * fails, the elements that it made are disposed and the list is unchanged.
   */
  void resize(int size, Supplier<? extends E> filler);

  /**
   * Keeps the first of each run of equal neighbours, and disposes the others.
   *
   * @return the number of elements removed
   */
  int unique();

  /**
   * Disposes each element that is the same as the last one kept, by {@code same.test(kept, next)}.
   *
   * @return the number of elements removed
   */
  int unique(BiPredicate<? super E, ? super E> same);

  /**
   * Transfers all elements of a sorted source into this sorted list, keeping it sorted. Among equal
   * elements, this list's come first. If the comparator throws, neither side changes.
   *
   * @return the number of elements moved
   * @see #transferFrom(OwningView)
   */
  int mergeFrom(OwningView<? extends E> sorted, Comparator<? super E> comparator);

  /**
   * Transfers the source's elements from index {@code from}, inclusive, to {@code to}, exclusive,
   * inserting them at index {@code at}.
   *
   * @return the number of elements moved
   * @see #transferFrom(OwningView)
   */
  int transferFrom(int at, OwningListView<? extends E> source, int from, int to);

  @Override
  @CheckReturnValue
  OwningList<E> copy();
}
