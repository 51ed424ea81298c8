package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A double-ended queue that owns its elements. Two are equal when they hold equal elements in the
 * same order.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningDeque<E> extends Deque<E>, OwningCollection<E> {
  /** Returns the element at an index from the front, which the deque still owns. */
  E get(int index);

  /**
   * Moves the first element to a handle, which the caller owns.
   *
   * @return the handle, empty if the deque is
   * @throws OwnershipException if the element is disposable and stored more than once
   */
  @CheckReturnValue
  Owned<E> releaseFirst();

  /**
   * Moves the last element to a handle, which the caller owns.
   *
   * @return the handle, empty if the deque is
   * @throws OwnershipException if the element is disposable and stored more than once
   */
  @CheckReturnValue
  Owned<E> releaseLast();

  /** Removes and returns the first element, which the caller now owns, or returns null. */
  @Override
  @CheckReturnValue
  @Nullable E pollFirst();

  /** Removes and returns the last element, which the caller now owns, or returns null. */
  @Override
  @CheckReturnValue
  @Nullable E pollLast();

  /** Removes and returns the first element, which the caller now owns, or returns null. */
  @Override
  @CheckReturnValue
  @Nullable E poll();

  /** Removes and returns the first element. The caller now owns it. */
  @Override
  @CheckReturnValue
  E removeFirst();

  /** Removes and returns the last element. The caller now owns it. */
  @Override
  @CheckReturnValue
  E removeLast();

  /** Removes and returns the first element. The caller now owns it. */
  @Override
  @CheckReturnValue
  E remove();

  /** Removes and returns the first element. The caller now owns it. */
  @Override
  @CheckReturnValue
  E pop();

  /** Removes and disposes the first stored element that equals the argument. */
  @Override
  boolean removeFirstOccurrence(@Nullable Object probe);

  /** Removes and disposes the last stored element that equals the argument. */
  @Override
  boolean removeLastOccurrence(@Nullable Object probe);

  /**
   * Returns a live view in reverse order. It is an {@link OwningView}; the declared type is the one
   * that overrides the method of Java 21.
   */
  Deque<E> reversed();

  /**
   * Returns a live view as a list, to insert, erase, sort and release by position, or to be the
   * source of a transfer. A change in the middle moves the elements on its shorter side.
   *
   * <p>Inserting into a full ring evicts from its front, or, at index 0, from its back. Through the
   * list's iterators, sublists and reversed view it throws {@link IllegalStateException} instead.
   *
   * @throws UnsupportedOperationException in an implementation that is not Polyhold's
   */
  default OwningListView<E> asList() {
    throw new UnsupportedOperationException(
        getClass().getTypeName() + " has no list view: use get and the iterators");
  }

  @Override
  @CheckReturnValue
  OwningDeque<E> copy();
}
