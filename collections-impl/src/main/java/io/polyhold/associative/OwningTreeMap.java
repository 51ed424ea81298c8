package io.polyhold.associative;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningSortedMap;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.iterator.MapIterator;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.view.MapOwner;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The owning counterpart of {@link TreeMap}, with the same costs. It rejects null keys and values,
 * is not thread-safe, and follows the {@linkplain io.polyhold.api ownership rule}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public final class OwningTreeMap<K, V> extends AbstractSortedMapView<K, V>
    implements OwningSortedMap<K, V>, MapOwner<K, V>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient TreeMap<K, V> store;

  /** Creates an empty map in natural order with the standard handlers. */
  public OwningTreeMap() {
    this(TypeHandlers.standard());
  }

  /** Creates an empty map in natural order with these handlers. */
  public OwningTreeMap(Handlers handlers) {
    this(null, handlers);
  }

  /** Creates an empty map with a comparator, or null for natural order. */
  public OwningTreeMap(@Nullable Comparator<? super K> comparator) {
    this(comparator, TypeHandlers.standard());
  }

  /** Creates an empty map with a comparator, or null for natural order, and these handlers. */
  public OwningTreeMap(@Nullable Comparator<? super K> comparator, Handlers handlers) {
    open(handlers, comparator);
  }

  /** Creates a map in natural order that takes ownership of the values, as {@code putAll} does. */
  public OwningTreeMap(Map<? extends K, ? extends V> entries) {
    this();
    putAll(entries);
  }

  /** Creates a map in the same order that takes ownership of the values. */
  public OwningTreeMap(SortedMap<K, ? extends V> entries) {
    this(entries.comparator());
    putAll(entries);
  }

  private void open(Handlers handlers, @Nullable Comparator<? super K> comparator) {
    store = new TreeMap<>(comparator);
    own(handlers);
  }

  @Override
  protected NavigableMap<K, V> store() {
    return store;
  }

  @Override
  protected Map<K, V> plainCopy() {
    return new TreeMap<>(store);
  }

  @Override
  protected boolean mergesSafely() {
    return true;
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    // One descent, not two. Only an empty tree may still reject the key once the function has run.
    Ownership ownership = ownership();
    if (!ownership.isPlain() || store.isEmpty()) {
      return super.computeIfAbsent(key, function);
    }
    requireNonNull(function, "function");
    Elements.requireKey(key);
    ownership.lock();
    try {
      return store.computeIfAbsent(key, function);
    } finally {
      ownership.unlock();
    }
  }

  @Override
  protected <T> Iterator<T> iterator(Function<Entry<K, V>, T> keyOrValue) {
    Iterator<Entry<K, V>> ascending = store.entrySet().iterator();
    return new MapIterator<>(this, ownership(), ascending) {
      @Override
      public boolean hasNext() {
        return ascending.hasNext();
      }

      @Override
      public T next() {
        return keyOrValue.apply(visit(ascending.next()));
      }
    };
  }

  @Override
  protected Iterator<Entry<K, V>> entryIterator() {
    Iterator<Entry<K, V>> ascending = store.entrySet().iterator();
    return new MapIterator<>(this, ownership(), ascending) {
      @Override
      public boolean hasNext() {
        return ascending.hasNext();
      }

      @Override
      public Entry<K, V> next() {
        Entry<K, V> entry = visit(ascending.next());
        return owned(entry.getKey(), entry.getValue(), null);
      }
    };
  }

  @Override
  @CheckReturnValue
  public OwningTreeMap<K, V> copy() {
    return copyInto(new OwningTreeMap<>(CopyScope.orderFor(this, comparator()), handlers()));
  }

  /**
   * Writes this container.
   *
   * @serialData the format version, the handlers, the comparator or null, the size, and each key
   *     and value in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeHeader(out, handlers());
    out.writeObject(comparator());
    SerialForm.writeEntries(out, store.keySet(), store.values());
  }

  /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    open(SerialForm.readHeader(in), SerialForm.readComparator(in));
    SerialForm.readTree(in, this, store, ownership());
  }
}
