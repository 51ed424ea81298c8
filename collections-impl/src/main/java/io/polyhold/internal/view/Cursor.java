package io.polyhold.internal.view;

import java.util.Iterator;

/** A store's iterator that can see the element under it being replaced. */
public interface Cursor<E> extends Iterator<E> {
  /**
   * Returns the element that {@link #remove} would remove now.
   *
   * @throws IllegalStateException if there is none
   */
  E current();
}
