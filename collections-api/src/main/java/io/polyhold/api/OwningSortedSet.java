package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;

/**
 * A navigable set that owns its elements.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningSortedSet<E> extends OwningSortedSetView<E>, OwningSet<E> {
  @Override
  @CheckReturnValue
  OwningSortedSet<E> copy();
}
