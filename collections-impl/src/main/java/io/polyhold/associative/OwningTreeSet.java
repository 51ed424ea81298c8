package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningSortedSet;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.view.CollectionOwner;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The owning counterpart of {@link TreeSet}, with the same costs. It rejects null, is not
 * thread-safe, and follows the {@linkplain io.polyhold.api ownership rule}.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public final class OwningTreeSet<E> extends AbstractSortedSetView<E>
    implements OwningSortedSet<E>, CollectionOwner<E>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient TreeMap<E, E> map;

  /** Creates an empty set in natural order with the standard handlers. */
  public OwningTreeSet() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty set in natural order with these handlers. */
  public OwningTreeSet(Handlers handlers) {
    this(null, handlers);
  }

  /** Creates an empty set with a comparator, or null for natural order. */
  public OwningTreeSet(@Nullable Comparator<? super E> comparator) {
    this(comparator, TypeHandlers.standard());
  }

  /** Creates an empty set with a comparator, or null for natural order, and these handlers. */
  public OwningTreeSet(@Nullable Comparator<? super E> comparator, Handlers handlers) {
    open(handlers, comparator);
  }

  /**
   * Creates a set in natural order that takes ownership of the elements, as {@code addAll} does.
   */
  public OwningTreeSet(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  /** Creates a set in the same order that takes ownership of the elements. */
  public OwningTreeSet(SortedSet<E> elements) {
    this(elements.comparator());
    addAll(elements);
  }

  private void open(Handlers handlers, @Nullable Comparator<? super E> comparator) {
    map = new TreeMap<>(comparator);
    own(handlers);
  }

  @Override
  NavigableMap<E, E> map() {
    return map;
  }

  @Override
  @CheckReturnValue
  public OwningTreeSet<E> copy() {
    return copyInto(new OwningTreeSet<>(CopyScope.orderFor(this, comparator()), handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the comparator or null, the size, and the
   *     elements in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    out.writeObject(comparator());
    SerialForm.writeElements(out, store());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(SerialForm.readHeader(in), SerialForm.readComparator(in));
    SerialForm.readTree(in, this, map, ownership());
  }
}
