package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.NoSuchElementException;

/**
 * A handle that is the only owner of at most one value. Containers return one from {@code release},
 * so that try-with-resources covers an element on its way to a new owner.
 *
 * <p>After {@link #close} the handle is empty, and every method but {@code isEmpty}, {@code
 * isClosed} and {@code close} throws {@link IllegalStateException}. Not thread-safe.
 *
 * @param <T> the type of the value
 */
@SuppressWarnings("exports")
public interface Owned<T> extends Owner, Clonable<Owned<T>> {
  /**
   * Returns the value, which this handle still owns.
   *
   * @throws NoSuchElementException if the handle is empty
   */
  T get();

  /**
   * Returns the value, which the caller now owns, and leaves this handle empty.
   *
   * @throws NoSuchElementException if the handle is empty
   */
  @CheckReturnValue
  T release();

  /** Disposes the value, if any, and leaves this handle empty and open. */
  void reset();

  /** Takes a new value and disposes the old one, unless it is the same instance. */
  void reset(T value);

  /** Returns whether there is no value. */
  boolean isEmpty();

  /**
   * Moves the value, if any, to a new handle of another type, which the caller owns.
   *
   * @throws ClassCastException if the value is no {@code type}; this handle then keeps it
   */
  @CheckReturnValue
  <U> Owned<U> as(Class<U> type);

  /** Returns a new handle, which the caller owns, with a deep copy of the value, if any. */
  @Override
  @CheckReturnValue
  Owned<T> copy();

  /** Returns whether {@link #close} has been called. */
  boolean isClosed();

  /** Disposes the value, if any. A second call does nothing. */
  @Override
  void close();
}
