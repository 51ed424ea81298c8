package io.polyhold.sequence;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.Owned;
import io.polyhold.api.OwningDeque;
import io.polyhold.internal.iterator.IndexIterator;
import io.polyhold.internal.store.CircularBuffer;
import io.polyhold.internal.view.CollectionOwner;
import java.util.Deque;
import java.util.Iterator;

/**
 * What the deque and the ring share: everything but the bound.
 *
 * @hidden
 */
@SuppressWarnings("exports")
public abstract non-sealed class AbstractOwningDeque<E> extends AbstractDequeView<E>
    implements OwningDeque<E>, CollectionOwner<E> {
  private CircularBuffer<E> buffer;

  @SuppressWarnings("NullAway.Init") // A subclass calls open.
  AbstractOwningDeque() {}

  final void open(int capacity, Handlers handlers) {
    buffer = new CircularBuffer<>(capacity);
    own(handlers);
  }

  @Override
  final CircularBuffer<E> buffer() {
    return buffer;
  }

  @Override
  final boolean isForward() {
    return true;
  }

  @Override
  public E get(int index) {
    return buffer.get(index);
  }

  @Override
  @CheckReturnValue
  public Owned<E> releaseFirst() {
    return releaseAt(true);
  }

  @Override
  @CheckReturnValue
  public Owned<E> releaseLast() {
    return releaseAt(false);
  }

  @Override
  public Iterator<E> iterator() {
    return IndexIterator.over(buffer, ownership());
  }

  @Override
  public Deque<E> reversed() {
    return new AbstractDequeView<E>(ownership()) {
      @Override
      CircularBuffer<E> buffer() {
        return buffer;
      }

      @Override
      boolean isForward() {
        return false;
      }

      @Override
      public Deque<E> reversed() {
        return AbstractOwningDeque.this;
      }
    };
  }
}
