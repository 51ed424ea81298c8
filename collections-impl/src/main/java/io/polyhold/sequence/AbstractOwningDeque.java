package io.polyhold.sequence;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.Owned;
import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningListView;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.iterator.IndexIterator;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.CircularBuffer;
import io.polyhold.internal.view.CollectionOwner;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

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

  // The queue's operations repeat the inherited ones, which must ask a view for its direction.

  @Override
  public void addLast(E element) {
    Ownership ownership = ownership();
    ownership.admit(element);
    buffer.pushBack(element);
    ownership.entered(element);
    if (buffer.size() > buffer.bound) {
      ownership.dispose(buffer.popFront());
    }
  }

  @Override
  public boolean add(E element) {
    addLast(element);
    return true;
  }

  @Override
  @CheckReturnValue
  public @Nullable E pollFirst() {
    Ownership ownership = ownership();
    if (!ownership.isPlain()) {
      return super.pollFirst();
    }
    return buffer.size() == 0 ? null : buffer.popFront();
  }

  @Override
  @CheckReturnValue
  public E remove() {
    return present(pollFirst());
  }

  @Override
  public OwningListView<E> asList() {
    return new DequeList<>(this, buffer, ownership());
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
    return new Reversed();
  }

  private final class Reversed extends AbstractDequeView<E> implements View {
    Reversed() {
      super(AbstractOwningDeque.this.ownership());
    }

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

    @Override
    public Origin<?, ?> origin() {
      return Origin.of(AbstractOwningDeque.this, AbstractOwningDeque::reversed);
    }
  }
}
