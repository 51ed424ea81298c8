package io.polyhold.associative;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningMap;
import io.polyhold.internal.adapter.CheckedMap;
import io.polyhold.internal.adapter.SuppliedStores;
import io.polyhold.internal.iterator.MapIterator;
import io.polyhold.internal.kryo.KryoRefusal;
import io.polyhold.internal.ownership.OwnerFactory;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.unsealed.UnsealedMapOwner;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Creates owning maps over a store of the caller's choice. */
public final class OwningMaps {
  private OwningMaps() {}

  /** Returns an empty map with the standard handlers, as the other form does. */
  public static <K, V> OwningMap<K, V> over(Supplier<? extends Map<K, V>> stores) {
    return over(stores, TypeHandlers.standard());
  }

  /**
   * Returns an empty map that keeps its entries in a store from a supplier, which is called again
   * for each copy and for {@code disown}. Key equality, order, speed, and whether iterators fail
   * fast, are the store's. The map is serializable if the supplier is.
   *
   * @param stores returns a new, empty map that nobody else uses, and that never drops an entry by
   *     itself, as a weak or evicting map does
   * @throws IllegalArgumentException if the store is not empty, or is itself an owning container
   */
  public static <K, V> OwningMap<K, V> over(
      Supplier<? extends Map<K, V>> stores, Handlers handlers) {
    return new Adapter<>(stores, handlers);
  }

  /** Its name is part of the serialized form. */
  private static final class Adapter<K, V> extends UnsealedMapOwner<K, V> implements Serializable {
    @Serial private static final long serialVersionUID = 1;

    private transient Supplier<? extends Map<K, V>> stores;
    private transient Map<K, V> store;
    private transient Map<K, V> checked;

    Adapter(Supplier<? extends Map<K, V>> stores, Handlers handlers) {
      open(handlers, stores);
    }

    @SuppressWarnings({"unused", "NullAway.Init"}) // Only Kryo calls it.
    private Adapter() {
      throw KryoRefusal.toCreate("a map from OwningMaps.over", "supplier");
    }

    private void open(Handlers handlers, Supplier<? extends Map<K, V>> supplier) {
      stores = supplier;
      store = SuppliedStores.fresh(supplier, Map::isEmpty);
      checked = new CheckedMap<>(store, count -> ownership().droppedElementsError(count));
      own(handlers);
      ownership().watchForDroppedElements();
    }

    @Override
    protected Map<K, V> store() {
      return checked;
    }

    @Override
    protected OwnerFactory newOwners() {
      return AbstractSetView.NEW_OWNERS;
    }

    @Override
    protected Collection<V> valueStore() {
      return new AbstractCollection<>() {
        @Override
        public int size() {
          return store.size();
        }

        @Override
        public Iterator<V> iterator() {
          return store.values().iterator();
        }

        @Override
        public Spliterator<V> spliterator() {
          return store.values().spliterator();
        }

        @Override
        public boolean removeIf(Predicate<? super V> which) {
          return SuppliedStores.removeByKey(store.keySet(), store.values(), which);
        }

        @Override
        public void clear() {
          store.clear();
        }
      };
    }

    /** A hash map's entries are live, and a lookup could reorder one that is access-ordered. */
    @Override
    protected V currentValue(Entry<K, V> entry) {
      return store instanceof HashMap
          ? entry.getValue()
          : store.getOrDefault(entry.getKey(), entry.getValue());
    }

    @Override
    protected Iterator<K> keyIterator() {
      return new StoreIterator<>(store.entrySet().iterator()) {
        @Override
        public K next() {
          return nextEntry().getKey();
        }
      };
    }

    @Override
    protected Iterator<V> valueIterator() {
      return new StoreIterator<>(store.entrySet().iterator()) {
        @Override
        public V next() {
          return nextEntry().getValue();
        }
      };
    }

    @Override
    protected Iterator<Entry<K, V>> entryIterator() {
      Iterator<Entry<K, V>> entries = store.entrySet().iterator();
      boolean live =
          store instanceof HashMap; // Then setValue must use its entries, and safely can.
      return new StoreIterator<>(entries) {
        @Override
        public Entry<K, V> next() {
          Entry<K, V> entry = nextEntry();
          return owned(entry.getKey(), entry.getValue(), live ? entry : null);
        }
      };
    }

    /** Has a type profile that only the adapters' stores are in. */
    private abstract class StoreIterator<T> extends MapIterator<K, V, T> {
      private final Iterator<Entry<K, V>> entries;

      StoreIterator(Iterator<Entry<K, V>> entries) {
        super(Adapter.this, ownership(), entries);
        this.entries = entries;
      }

      @Override
      public final boolean hasNext() {
        return entries.hasNext();
      }

      final Entry<K, V> nextEntry() {
        return visit(entries.next());
      }

      @Override
      protected final V currentValue(Entry<K, V> entry) {
        return Adapter.this.currentValue(entry);
      }
    }

    /** Writes by key where entries may be snapshots. */
    @Override
    protected Iterable<Entry<K, V>> stableEntries() {
      return store instanceof HashMap
          ? store.entrySet()
          : store.entrySet().stream().map(this::writingByKey).toList();
    }

    @SuppressWarnings("serial")
    private Entry<K, V> writingByKey(Entry<K, V> entry) {
      return new AbstractMap.SimpleEntry<>(entry) {
        @Override
        public V setValue(V value) {
          return requireNonNull(store.put(getKey(), value));
        }
      };
    }

    @Override
    protected Map<K, V> plainCopy() {
      Map<K, V> plain = SuppliedStores.fresh(stores, Map::isEmpty);
      plain.putAll(store);
      return plain;
    }

    @Override
    public OwningMap<K, V> copy() {
      return copyInto(new Adapter<>(stores, handlers()));
    }

    /**
     * Writes this container.
     *
     * @serialData the format version, the handlers, the supplier, the size, and each key and value
     */
    @Serial
    private void writeObject(ObjectOutputStream out) throws IOException {
      SerialForm.writeHeader(out, handlers());
      SerialForm.writeSupplier(out, stores);
      SerialForm.writeEntries(out, store.keySet(), store.values());
    }

    /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
    @Serial
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      open(SerialForm.readHeader(in), SerialForm.readSupplier(in));
      SerialForm.readEntries(in, this, stores);
    }
  }
}
