package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;

/**
 * A navigable set that owns its elements.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningSortedSet<E> extends OwningSortedSetView<E>, OwningSet<E> {
  @Override
  @CheckReturnValue
  OwningSortedSet<E> copy();
}
