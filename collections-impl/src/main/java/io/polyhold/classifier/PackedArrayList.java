package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.ClassifiedList;
import io.polyhold.api.Handlers;
import io.polyhold.internal.classifier.list.PackedList;
import io.polyhold.internal.classifier.segment.SegmentCopies;
import io.polyhold.internal.copy.ContainerCopy;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.serial.PackedForm;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.UnaryOperator;

/**
 * A list that stores records by value, in one array per component, and keeps their order. It
 * rejects null, is not thread-safe, and follows the {@linkplain io.polyhold.api ownership rule}.
 * {@link ClassifiedList} says in which order it calls your functions.
 *
 * <pre>{@code
 * ClassifiedList<Event> log = new PackedArrayList<>();
 * log.add(new Sale("tea", 450));
 * long balance = log.sumOfLong(Event::cents); // Reads only the columns of cents.
 * log.sortByLong(Event::cents);
 * }</pre>
 *
 * <p>It packs what a {@link PackedClassifier} does, and keeps any other object by reference. As
 * there, a packed element has no identity: you read back an equal record, and <b>its constructor
 * may run on any read or write</b>.
 *
 * <p>It takes less memory than an {@code ArrayList} of many records, and its queries are faster
 * than a {@link ClassifiedArrayList}'s. But {@code add}, {@code set} and {@code get} are slower,
 * since they take a record apart or build it, and each class costs a few hundred bytes. So prefer
 * that class for short lists, or if you mostly use {@code for} loops.
 *
 * <p>The number of classes that it has held, rounded up to a power of two, times the number of
 * elements of any one class must not exceed 2<sup>32</sup>. With 256 classes, that allows 16
 * million elements of each. An insertion beyond that is an {@link IllegalStateException}.
 *
 * @param <B> the base type of the elements
 */
@SuppressWarnings("exports")
public final class PackedArrayList<B> extends AbstractClassifiedList<B>
    implements ClassifiedList<B>, RandomAccess, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** The store again, with its exact class, so that the calls on it are direct. */
  private transient PackedList<B> list;

  /** Creates an empty list with the standard handlers. */
  public PackedArrayList() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty list with these handlers. */
  public PackedArrayList(Handlers handlers) {
    this(0, handlers);
  }

  /** Creates an empty list with room for some elements and the standard handlers. */
  public PackedArrayList(int capacity) {
    this(capacity, TypeHandlers.standard());
  }

  /** Creates an empty list with room for some elements and these handlers. */
  public PackedArrayList(int capacity, Handlers handlers) {
    open(capacity, handlers);
  }

  /** Creates a list that takes ownership of the elements, as {@code addAll} does. */
  public PackedArrayList(Collection<? extends B> elements) {
    this();
    addAll(elements);
  }

  private void open(int capacity, Handlers handlers) {
    list = new PackedList<>(handlers);
    open(list, capacity, handlers);
  }

  @Override
  public B get(int index) {
    return list.read(Objects.checkIndex(index, list.size()));
  }

  @Override
  public Iterator<B> iterator() {
    return list.iterator(ownership());
  }

  @Override
  protected boolean put(B element) {
    list.add(list.size(), element);
    return true;
  }

  /**
   * Returns whether this list stores a class in columns. For a class that it has not seen, returns
   * whether it would begin to.
   */
  public boolean isPacked(Class<?> exactClass) {
    return list.isPacked(requireNonNull(exactClass, "exactClass"));
  }

  /** If no element has a mutable part, this only copies the arrays. */
  @Override
  @CheckReturnValue
  public PackedArrayList<B> copy() {
    PackedArrayList<B> copy = new PackedArrayList<>(handlers());
    if (!SegmentCopies.sharesAll(list.table, handlers())) {
      return copyInto(copy);
    }
    if (CopyScope.isDeep(handlers())) {
      return CopyScope.copyDeep(new ColumnCopy(copy));
    }
    CopyScope scope = CopyScope.ofOwner(this, copy);
    try {
      copy.list.shareElementsOf(list);
      scope.finish();
    } catch (Throwable failure) {
      scope.abandon(failure);
      throw failure;
    }
    return copy;
  }

  /** A deep copy that has no parts to copy. */
  private final class ColumnCopy extends ContainerCopy {
    private final PackedArrayList<B> target;

    ColumnCopy(PackedArrayList<B> target) {
      super(PackedArrayList.this, target, handlers(), list::version);
      this.target = target;
    }

    @Override
    protected Object[] elements() {
      return new Object[0];
    }

    @Override
    protected void fill(List<Object> keys, List<Object> elements, boolean sameKeys) {
      target.list.shareElementsOf(list);
    }

    @Override
    protected void refill(UnaryOperator<Object> replacement) {
      target.refill(elements -> mapped(elements, replacement));
    }
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the size, the elements class by class with packed
   *     records as their columns, and then the class of each position
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    PackedForm.write(out, this, list, PackedArrayList::new);
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    PackedForm form = PackedForm.readListHeader(in);
    open(0, form.handlers());
    form.readElements(this, list);
  }
}
