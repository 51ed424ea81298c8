package io.polyhold.associative;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningSortedMultimapView;
import io.polyhold.internal.bulk.KeyFunction;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An owning multimap with sorted keys: a {@link TreeMap} of array lists, and their costs. It
 * rejects null keys and values, is not thread-safe, and follows the {@linkplain io.polyhold.api
 * ownership rule}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public final class OwningTreeMultimap<K, V> extends AbstractOwningMultimap<K, V>
    implements OwningSortedMultimapView<K, V>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient @Nullable Comparator<? super K> comparator;

  /** Creates an empty multimap in natural order with the standard handlers. */
  public OwningTreeMultimap() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty multimap in natural order with these handlers. */
  public OwningTreeMultimap(Handlers handlers) {
    this(null, handlers);
  }

  /** Creates an empty multimap with a comparator, or null for natural order. */
  public OwningTreeMultimap(@Nullable Comparator<? super K> comparator) {
    this(comparator, TypeHandlers.standard());
  }

  /** Creates an empty multimap with a comparator, or null for natural order, and these handlers. */
  public OwningTreeMultimap(@Nullable Comparator<? super K> comparator, Handlers handlers) {
    openSorted(handlers, comparator);
  }

  private void openSorted(Handlers handlers, @Nullable Comparator<? super K> order) {
    comparator = order;
    open(new TreeMap<>(order), handlers);
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return comparator;
  }

  @Override
  public K firstKey() {
    return whole().firstKey();
  }

  @Override
  public K lastKey() {
    return whole().lastKey();
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return whole().ceilingKey(key);
  }

  @Override
  public @Nullable K floorKey(K key) {
    return whole().floorKey(key);
  }

  @Override
  public OwningSortedMultimapView<K, V> headMultimap(K to) {
    return whole().headMultimap(to);
  }

  @Override
  public OwningSortedMultimapView<K, V> tailMultimap(K from) {
    return whole().tailMultimap(from);
  }

  @Override
  public OwningSortedMultimapView<K, V> subMultimap(K from, K to) {
    return whole().subMultimap(from, to);
  }

  @Override
  public OwningSortedMultimapView<K, V> descendingMultimap() {
    return whole().descendingMultimap();
  }

  private MultimapRange<K, V> whole() {
    return new MultimapRange<>(store, ownership, Origin.of(this, OwningTreeMultimap::whole));
  }

  @Override
  Map<K, List<V>> newPlainMap() {
    return new TreeMap<>(comparator);
  }

  @Override
  @CheckReturnValue
  public OwningTreeMultimap<K, V> copy() {
    return copyInto(new OwningTreeMultimap<>(CopyScope.orderFor(this, comparator), handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the comparator or null, the number of values, and
   *     each one after its key, in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    out.writeObject(comparator);
    SerialForm.writeEntries(out, KeyFunction.of(this), values());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    openSorted(SerialForm.readHeader(in), SerialForm.readComparator(in));
    SerialForm.readEntries(in, this, this::adoptAll, comparator);
  }
}
