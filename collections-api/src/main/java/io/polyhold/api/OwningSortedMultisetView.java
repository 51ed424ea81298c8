package io.polyhold.api;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A sorted multiset, or a live range of one. A range includes its lower bound and excludes its
 * upper one, and borrows both for as long as it is used. Inserting outside it is an {@link
 * IllegalArgumentException}. Its {@code size} takes time linear in its distinct elements.
 *
 * <p>The methods that return an element only lend it.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningSortedMultisetView<E> extends OwningView<E> {
  /** Returns the comparator, or null for natural order. */
  @Nullable Comparator<? super E> comparator();

  /** Returns the number of elements that compare equal to the probe. */
  int count(@Nullable Object probe);

  /** Returns a live view of those elements, as {@link OwningMultiset#equalRange} does. */
  OwningView<E> equalRange(E probe);

  /**
   * Returns the first element.
   *
   * @throws java.util.NoSuchElementException if there is none
   */
  E first();

  /**
   * Returns the last element.
   *
   * @throws java.util.NoSuchElementException if there is none
   */
  E last();

  /** Returns the first element that is not below the probe, or null. */
  @Nullable E ceiling(E probe);

  /** Returns the last element that is not above the probe, or null. */
  @Nullable E floor(E probe);

  /** Returns the elements below {@code to}. */
  OwningSortedMultisetView<E> headMultiset(E to);

  /** Returns the elements from {@code from} on. */
  OwningSortedMultisetView<E> tailMultiset(E from);

  /** Returns the elements from {@code from} on that are below {@code to}. */
  OwningSortedMultisetView<E> subMultiset(E from, E to);

  /** Returns a live view in exactly the reverse order, also among equal elements. */
  OwningSortedMultisetView<E> descendingMultiset();
}
