package io.polyhold.classifier;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.ClassifiedList;
import io.polyhold.api.Handlers;
import io.polyhold.internal.classifier.list.ReferenceList;
import io.polyhold.internal.iterator.IndexIterator;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * A list of mixed objects that stands where an {@link java.util.ArrayList} does, and has fast loops
 * by class. It rejects null, is not thread-safe, and follows the {@linkplain io.polyhold.api
 * ownership rule}. {@link ClassifiedList} says in which order it calls your functions.
 *
 * <pre>{@code
 * ClassifiedList<Entity> entities = new ClassifiedArrayList<>();
 * for (Wolf wolf : entities.allOf(Wolf.class)) { // Skips the other entities.
 *   wolf.hunt();
 * }
 * long energy = entities.sumOfLong(Entity::energy); // One compiled loop per class.
 * }</pre>
 *
 * <p>Used only as a list, it costs what an {@link OwningArrayList} does. The first query or view of
 * a list of more than 64 elements builds an index by class, in linear time and at most nine bytes
 * per element. Each later query first brings that index up to date with the changes since.
 *
 * <p>If you do not need the order, an {@link ArrayClassifier} also makes {@code forEach} and
 * streams several times as fast. For records, consider {@link PackedArrayList}.
 *
 * @param <B> the base type of the elements
 */
@SuppressWarnings("exports")
public final class ClassifiedArrayList<B> extends AbstractClassifiedList<B>
    implements ClassifiedList<B>, RandomAccess, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** The store again, with its exact class, so that the calls on it are direct. */
  private transient ReferenceList<B> list;

  /** Creates an empty list with the standard handlers. */
  public ClassifiedArrayList() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty list with these handlers. */
  public ClassifiedArrayList(Handlers handlers) {
    this(0, handlers);
  }

  /** Creates an empty list with room for some elements and the standard handlers. */
  public ClassifiedArrayList(int capacity) {
    this(capacity, TypeHandlers.standard());
  }

  /** Creates an empty list with room for some elements and these handlers. */
  public ClassifiedArrayList(int capacity, Handlers handlers) {
    open(capacity, handlers);
  }

  /** Creates a list that takes ownership of the elements, as {@code addAll} does. */
  public ClassifiedArrayList(Collection<? extends B> elements) {
    this();
    addAll(elements);
  }

  private void open(int capacity, Handlers handlers) {
    list = new ReferenceList<>();
    open(list, capacity, handlers);
  }

  @Override
  public int size() {
    return list.size();
  }

  @Override
  public B get(int index) {
    return list.read(Objects.checkIndex(index, list.size()));
  }

  @Override
  public Iterator<B> iterator() {
    ReferenceList<B> elements = list;
    return new IndexIterator<>(elements, elements.modCount()) {
      @Override
      protected Ownership owner() {
        return ownership();
      }

      @Override
      protected int modCount() {
        return elements.modCount();
      }

      @Override
      public boolean hasNext() {
        return hasNext(elements.size(), elements.modCount());
      }

      @Override
      public B next() {
        return elements.read(advance(elements.size(), elements.modCount()));
      }
    };
  }

  // No user code runs in these four, so a plain list need not take the lock or tell its ownership.

  @Override
  public boolean add(B element) {
    return (element != null && isPlain()) ? list.add(element) : super.add(element);
  }

  @Override
  @CheckReturnValue
  public B set(int index, B element) {
    if (element == null || !isPlain()) {
      return super.set(index, element);
    }
    B old = get(index);
    list.write(index, element);
    return old;
  }

  @Override
  @CheckReturnValue
  public B remove(int index) {
    if (!isPlain()) {
      return super.remove(index);
    }
    B removed = get(index);
    list.delete(index, index + 1);
    return removed;
  }

  @Override
  public void clear() {
    if (isPlain() && !list.hasResource()) {
      list.clear();
    } else {
      super.clear();
    }
  }

  @Override
  @CheckReturnValue
  public ClassifiedArrayList<B> copy() {
    return copyInto(new ClassifiedArrayList<>(handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the size, and the elements in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    SerialForm.writeElements(out, list);
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(0, SerialForm.readHeader(in));
    SerialForm.readElements(in, this);
  }
}
