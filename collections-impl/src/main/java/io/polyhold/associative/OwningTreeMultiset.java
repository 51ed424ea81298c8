package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningSortedMultisetView;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An owning multiset that groups and sorts elements by a comparator. Insertion and {@code count}
 * take logarithmic time, and removal also time linear in the group's size. It rejects null, is not
 * thread-safe, and follows the {@linkplain io.polyhold.api ownership rule}.
 *
 * @param <E> the type of the elements
 */
@SuppressWarnings("exports")
public final class OwningTreeMultiset<E> extends AbstractOwningMultiset<E>
    implements OwningSortedMultisetView<E>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient @Nullable Comparator<? super E> comparator;

  /** Creates an empty multiset in natural order with the standard handlers. */
  public OwningTreeMultiset() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty multiset in natural order with these handlers. */
  public OwningTreeMultiset(Handlers handlers) {
    this(null, handlers);
  }

  /** Creates an empty multiset with a comparator, or null for natural order. */
  public OwningTreeMultiset(@Nullable Comparator<? super E> comparator) {
    this(comparator, TypeHandlers.standard());
  }

  /** Creates an empty multiset with a comparator, or null for natural order, and these handlers. */
  public OwningTreeMultiset(@Nullable Comparator<? super E> comparator, Handlers handlers) {
    openSorted(handlers, comparator);
  }

  /** Creates a multiset that takes ownership of the elements, as {@code addAll} does. */
  public OwningTreeMultiset(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  @SuppressWarnings("unchecked") // As in a TreeSet, an element that is not Comparable fails on use.
  private void openSorted(Handlers handlers, @Nullable Comparator<? super E> order) {
    comparator = order;
    Comparator<? super E> effective =
        order != null ? order : (Comparator<E>) Comparator.naturalOrder();
    open(new TreeMap<>((left, right) -> effective.compare(left.element, right.element)), handlers);
  }

  @Override
  public @Nullable Comparator<? super E> comparator() {
    return comparator;
  }

  @Override
  public E first() {
    return whole().first();
  }

  @Override
  public E last() {
    return whole().last();
  }

  @Override
  public @Nullable E ceiling(E probe) {
    return whole().ceiling(probe);
  }

  @Override
  public @Nullable E floor(E probe) {
    return whole().floor(probe);
  }

  @Override
  public OwningSortedMultisetView<E> headMultiset(E to) {
    return whole().headMultiset(to);
  }

  @Override
  public OwningSortedMultisetView<E> tailMultiset(E from) {
    return whole().tailMultiset(from);
  }

  @Override
  public OwningSortedMultisetView<E> subMultiset(E from, E to) {
    return whole().subMultiset(from, to);
  }

  @Override
  public OwningSortedMultisetView<E> descendingMultiset() {
    return whole().descendingMultiset();
  }

  private MultisetRange<E> whole() {
    return new MultisetRange<>(
        store, ownership(), comparator, Origin.of(this, OwningTreeMultiset::whole));
  }

  @Override
  @CheckReturnValue
  public OwningTreeMultiset<E> copy() {
    return copyInto(new OwningTreeMultiset<>(CopyScope.orderFor(this, comparator), handlers()));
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
    out.writeObject(comparator);
    SerialForm.writeElements(out, store());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    openSorted(SerialForm.readHeader(in), SerialForm.readComparator(in));
    SerialForm.readPlacedElements(in, this, comparator);
  }
}
