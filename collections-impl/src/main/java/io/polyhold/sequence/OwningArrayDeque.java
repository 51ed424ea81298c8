package io.polyhold.sequence;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Collection;

/**
 * The owning counterpart of {@link ArrayDeque}, with the same costs and with access by index. It
 * rejects null, is not thread-safe, and follows the {@linkplain io.polyhold.api ownership rule}.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public final class OwningArrayDeque<E> extends AbstractOwningDeque<E> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  private static final int DEFAULT_CAPACITY = 16;

  /** Creates an empty deque with the standard handlers. */
  public OwningArrayDeque() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty deque with these handlers. */
  public OwningArrayDeque(Handlers handlers) {
    this(DEFAULT_CAPACITY, handlers);
  }

  /** Creates an empty deque with room for some elements and the standard handlers. */
  public OwningArrayDeque(int capacity) {
    this(capacity, TypeHandlers.standard());
  }

  /** Creates an empty deque with room for some elements and these handlers. */
  public OwningArrayDeque(int capacity, Handlers handlers) {
    open(AbstractOwningList.checkSize(capacity), handlers);
  }

  /** Creates a deque that takes ownership of the elements, as {@code addAll} does. */
  public OwningArrayDeque(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  @Override
  @CheckReturnValue
  public OwningArrayDeque<E> copy() {
    return copyInto(new OwningArrayDeque<>(size(), handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the size, and the elements from first to last
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    SerialForm.writeElements(out, store());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(DEFAULT_CAPACITY, SerialForm.readHeader(in));
    SerialForm.readElements(in, this);
  }
}
