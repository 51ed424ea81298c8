package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;

/**
 * An owning multiset that groups elements by {@code equals}, with the groups in first-seen order.
 * Insertion and {@code count} take constant time, and removal time linear in the group's size. It
 * rejects null, is not thread-safe, and follows the {@linkplain io.polyhold.api ownership rule}.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public final class OwningHashMultiset<E> extends AbstractOwningMultiset<E> implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** Creates an empty multiset with the standard handlers. */
  public OwningHashMultiset() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty multiset with these handlers. */
  public OwningHashMultiset(Handlers handlers) {
    open(new LinkedHashMap<>(), handlers);
  }

  /** Creates a multiset that takes ownership of the elements, as {@code addAll} does. */
  public OwningHashMultiset(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  @Override
  @CheckReturnValue
  public OwningHashMultiset<E> copy() {
    return copyInto(new OwningHashMultiset<>(handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the size, and the elements in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    SerialForm.writeElements(out, store());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(new LinkedHashMap<>(), SerialForm.readHeader(in));
    SerialForm.readPlacedElements(in, this, null);
  }
}
