package io.polyhold.internal.store;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A store's iterator that can see the element under it being replaced. */
public interface Cursor<E> extends Iterator<E> {
  /**
   * Returns the element that {@link #remove} would remove now.
   *
   * @throws IllegalStateException if there is none
   */
  E current();

  /** Returns what an iterator stands on, or fails as its {@code remove} must if that is null. */
  static <T> T requireCurrent(@Nullable T current) {
    if (current == null) {
      throw new IllegalStateException("There is no current element: call next() first");
    }
    return current;
  }
}
