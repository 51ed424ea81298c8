package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import org.jspecify.annotations.Nullable;

/**
 * A collection that owns its elements and keeps equal ones together, every instance in insertion
 * order. Two are equal when they have the same counts.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningMultiset<E> extends OwningCollection<E> {
  /** Returns the number of elements that equal the probe. */
  int count(@Nullable Object probe);

  /**
   * Returns a live view of the elements that equal the probe. It supports removal but not
   * insertion, and borrows the probe for as long as it is used.
   */
  OwningView<E> equalRange(E probe);

  @Override
  @CheckReturnValue
  OwningMultiset<E> copy();
}
