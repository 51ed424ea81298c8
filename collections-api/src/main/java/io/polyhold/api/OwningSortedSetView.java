package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import org.eclipse.collections.api.set.sorted.MutableSortedSet;
import org.jspecify.annotations.Nullable;

/**
 * An owning sorted set, or a live part of one.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningSortedSetView<E> extends NavigableSet<E>, OwningSetView<E> {
  /** Removes and returns the lowest element, which the caller now owns, or returns null. */
  @Override
  @CheckReturnValue
  @Nullable E pollFirst();

  /** Removes and returns the highest element, which the caller now owns, or returns null. */
  @Override
  @CheckReturnValue
  @Nullable E pollLast();

  /**
   * Removes and returns the lowest element. The caller now owns it.
   *
   * @throws NoSuchElementException if there is none
   */
  @CheckReturnValue
  E removeFirst();

  /**
   * Removes and returns the highest element. The caller now owns it.
   *
   * @throws NoSuchElementException if there is none
   */
  @CheckReturnValue
  E removeLast();

  /** Returns {@link #descendingSet}, under the type that overrides the method of Java 21. */
  NavigableSet<E> reversed();

  @Override
  OwningSortedSetView<E> descendingSet();

  @Override
  OwningSortedSetView<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive);

  @Override
  OwningSortedSetView<E> subSet(E from, E to);

  @Override
  OwningSortedSetView<E> headSet(E to, boolean inclusive);

  @Override
  OwningSortedSetView<E> headSet(E to);

  @Override
  OwningSortedSetView<E> tailSet(E from, boolean inclusive);

  @Override
  OwningSortedSetView<E> tailSet(E from);

  @Override
  MutableSortedSet<E> asRich();
}
