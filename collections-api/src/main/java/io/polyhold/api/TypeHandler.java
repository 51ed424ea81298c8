package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;

/**
 * How instances of one exact class are copied and disposed. Implementations must be thread-safe.
 *
 * @param <T> the class
 */
@SuppressWarnings("exports")
public interface TypeHandler<T> {
  /**
   * Returns a deep copy, which the caller owns, or the original if it can be shared.
   *
   * @throws CopyException if there is no safe way to copy it
   */
  @CheckReturnValue
  T copy(T original);

  /** Ends the element's life. Owners call this only if {@link #isDisposable}. */
  void dispose(T element) throws Exception;

  /** Returns whether instances need disposing. Only those are limited to one owner. */
  default boolean isDisposable() {
    return true;
  }

  /**
   * Returns whether instances count references, so that each insertion brings one reference and is
   * matched by one {@link #dispose}. Otherwise an instance is disposed once, however often stored.
   */
  default boolean isDisposedPerReference() {
    return false;
  }
}
