package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Optional;
import java.util.Set;
import org.eclipse.collections.api.set.MutableSetIterable;
import org.jspecify.annotations.Nullable;

/**
 * An owning set, or a live part of one. A probe is only compared: it is the stored instance that is
 * found, released or disposed.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public interface OwningSetView<E> extends Set<E>, OwningView<E> {
  /** Returns the stored element that equals the probe, if any. The set still owns it. */
  Optional<E> find(@Nullable Object probe);

  /**
   * Moves the stored element that equals the probe to a handle, which the caller owns.
   *
   * @return the handle, empty if there is no such element
   */
  @CheckReturnValue
  Owned<E> release(@Nullable Object probe);

  @Override
  MutableSetIterable<E> asRich();
}
