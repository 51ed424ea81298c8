package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;

/**
 * A set that owns its elements. {@link #add} leaves a duplicate with the caller, {@link #adopt}
 * disposes it, and a transfer leaves it in the source.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningSet<E> extends OwningSetView<E>, OwningCollection<E> {
  @Override
  @CheckReturnValue
  OwningSet<E> copy();
}
