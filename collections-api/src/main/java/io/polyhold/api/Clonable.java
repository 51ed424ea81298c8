package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;

/**
 * An object that can make a deep copy of itself.
 *
 * @param <T> the type of the copy, usually the root of a class hierarchy
 */
@SuppressWarnings("exports")
public interface Clonable<T> {
  /**
   * Returns an independent copy of exactly this object's class, which the caller owns. Every
   * concrete subclass must override this method; containers refuse a copy of another class.
   * References to other elements are left as they are: see {@link Relinkable}.
   */
  @CheckReturnValue
  T copy();
}
