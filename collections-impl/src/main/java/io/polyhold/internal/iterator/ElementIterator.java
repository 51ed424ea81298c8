package io.polyhold.internal.iterator;

import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.Cursor;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over any store.
 *
 * <p>The calls to the store's iterator are shared by every kind of container, so the JIT cannot
 * inline them. A container that cares writes its own, or overrides {@code hasNext} and {@code next}
 * with the same two lines, which gives them a type profile of their own.
 */
public class ElementIterator<E> extends OwningIterator<E> {
  private final Iterator<E> cursor;
  private @Nullable E current;

  public ElementIterator(Iterator<E> cursor, Ownership ownership) {
    super(ownership);
    this.cursor = cursor;
  }

  @Override
  public boolean hasNext() {
    return cursor.hasNext();
  }

  @Override
  public E next() {
    return visit(cursor.next());
  }

  protected final E visit(E element) {
    current = element;
    return element;
  }

  @Override
  protected final Object unlink() {
    E removed = cursor instanceof Cursor<E> live ? live.current() : Cursor.requireCurrent(current);
    cursor.remove();
    current = null;
    return removed;
  }
}
