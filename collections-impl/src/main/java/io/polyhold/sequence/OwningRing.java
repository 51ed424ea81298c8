package io.polyhold.sequence;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.kryo.KryoRefusal;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;

/**
 * An owning deque with a capacity, for histories and caches. Inserting into a full ring evicts and
 * disposes the element at the far end. A transfer never disposes, so one that would overflow the
 * ring is refused with an {@link IllegalStateException}.
 *
 * <p>Memory is allocated as the ring fills. It rejects null, is not thread-safe, and follows the
 * {@linkplain io.polyhold.api ownership rule}.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public final class OwningRing<E> extends AbstractOwningDeque<E> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Creates an empty ring with a positive capacity and the standard handlers. */
  public OwningRing(int capacity) {
    this(capacity, TypeHandlers.standard());
  }

  /** Creates an empty ring with a positive capacity and these handlers. */
  public OwningRing(int capacity, Handlers handlers) {
    open(0, handlers);
    setCapacity(capacity);
  }

  @SuppressWarnings("unused") // Only Kryo calls it.
  private OwningRing() {
    throw KryoRefusal.toCreate("an OwningRing", "capacity");
  }

  /** Returns the most elements that this ring holds. */
  public int capacity() {
    return buffer().bound;
  }

  /** Returns whether the next insertion evicts an element. */
  public boolean isFull() {
    return size() == capacity();
  }

  /**
   * Changes the capacity. Elements that no longer fit are evicted from the front and disposed.
   *
   * @throws IllegalArgumentException if the capacity is not positive
   */
  public void setCapacity(int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("A ring's capacity must be 1 or more, not " + capacity);
    }
    ownership().checkCanResize();
    buffer().bound = capacity;
    afterInsertion();
  }

  @Override
  protected Insertion<E> transferInsertion() {
    return Insertion.checking(this::checkRoomFor, insertion());
  }

  private void checkRoomFor(List<?> elements) {
    int room = capacity() - size();
    if (elements.size() > room) {
      throw new IllegalStateException(
          """
          Cannot transfer %s elements to a ring with room for %s, since a transfer never \
          evicts: call setCapacity, or transfer fewer"""
              .formatted(elements.size(), room));
    }
  }

  @Override
  @CheckReturnValue
  public OwningRing<E> copy() {
    return copyInto(new OwningRing<>(capacity(), handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the capacity, the size, and the elements from
   *     first to last
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    out.writeInt(capacity());
    SerialForm.writeElements(out, store());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(0, SerialForm.readHeader(in));
    int capacity = in.readInt();
    if (capacity < 1) {
      throw SerialForm.damaged("its capacity is " + capacity);
    }
    SerialForm.<E>readElements(in, this, element -> adopt(element) && size() <= capacity);
    setCapacity(capacity);
  }
}
