package io.polyhold.associative;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningSet;
import io.polyhold.internal.adapter.SetAsMap;
import io.polyhold.internal.bulk.Insertion;
import io.polyhold.internal.bulk.KeyRemoval;
import io.polyhold.internal.iterator.ElementIterator;
import io.polyhold.internal.kryo.KryoRefusal;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.unsealed.UnsealedCollectionOwner;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Creates owning sets over a store of the caller's choice. */
public final class OwningSets {
  private OwningSets() {}

  /** Returns an empty set with the standard handlers, as the other form does. */
  public static <E> OwningSet<E> over(Supplier<? extends Set<E>> stores) {
    return over(stores, TypeHandlers.standard());
  }

  /**
   * Returns an empty set that keeps its elements in a store from a supplier, which is called again
   * for each copy. Equality, order, speed, and whether iterators fail fast, are the store's. The
   * set is serializable if the supplier is.
   *
   * <p>{@code find}, {@code release} and {@code remove} need the stored instance. A {@code
   * HashSet}, a {@code SortedSet} and an Eclipse Collections {@code Pool} yield it at the speed of
   * a lookup; any other store is scanned for it.
   *
   * @param stores returns a new, empty set that nobody else uses, and that never drops an element
   *     by itself
   * @throws IllegalArgumentException if the store is not empty, or is itself an owning container
   */
  public static <E> OwningSet<E> over(Supplier<? extends Set<E>> stores, Handlers handlers) {
    return new Adapter<>(stores, handlers);
  }

  /** Its name is part of the serialized form. */
  private static final class Adapter<E> extends AbstractSetView<E>
      implements OwningSet<E>, UnsealedCollectionOwner<E>, Serializable {
    @Serial private static final long serialVersionUID = 1;

    private transient SetAsMap<E> map;

    Adapter(Supplier<? extends Set<E>> stores, Handlers handlers) {
      open(handlers, stores);
    }

    @SuppressWarnings({"unused", "NullAway.Init"}) // Only Kryo calls it.
    private Adapter() {
      throw KryoRefusal.toCreate("a set from OwningSets.over", "supplier");
    }

    private void open(Handlers handlers, Supplier<? extends Set<E>> stores) {
      map = new SetAsMap<>(stores, count -> ownership().droppedElementsError(count));
      own(handlers);
      ownership().watchForDroppedElements();
    }

    @Override
    Map<E, E> map() {
      return map;
    }

    @Override
    public Iterator<E> iterator() {
      Iterator<E> cursor = map.keySet().iterator();
      return new ElementIterator<>(cursor, ownership()) {
        @Override
        public boolean hasNext() {
          return cursor.hasNext();
        }

        @Override
        public E next() {
          return visit(cursor.next());
        }
      };
    }

    @Override
    public boolean removeAll(Collection<?> probes) {
      return KeyRemoval.removeAll(
          map,
          ownership(),
          probes,
          () ->
              removeIf(
                  Insertion.amongInstances(
                      probes.stream().flatMap(probe -> find(probe).stream()).toList())));
    }

    @Override
    public OwningSet<E> copy() {
      return copyInto(new Adapter<>(map.stores(), handlers()));
    }

    /**
     * Writes this container.
     *
     * @serialData the format version, the handlers, the supplier, the size, and the elements
     */
    @Serial
    private void writeObject(ObjectOutputStream out) throws IOException {
      SerialForm.writeHeader(out, handlers());
      SerialForm.writeSupplier(out, map.stores());
      SerialForm.writeElements(out, store());
    }

    /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
    @Serial
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      open(SerialForm.readHeader(in), SerialForm.readSupplier(in));
      SerialForm.readPlacedElements(in, this, map.stores());
    }
  }
}
