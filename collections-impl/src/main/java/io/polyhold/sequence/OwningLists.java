package io.polyhold.sequence;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningList;
import io.polyhold.internal.adapter.SuppliedStores;
import io.polyhold.internal.iterator.OwningListIterator;
import io.polyhold.internal.kryo.KryoRefusal;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.store.ReversedList;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import java.util.function.Supplier;

/** Creates owning lists over a store of the caller's choice. */
public final class OwningLists {
  private OwningLists() {}

  /** Returns an empty list with the standard handlers, as the other form does. */
  public static <E> OwningList<E> over(Supplier<? extends List<E>> stores) {
    return over(stores, TypeHandlers.standard());
  }

  /**
   * Returns an empty list that keeps its elements in a store from a supplier, which is called again
   * for each copy. Speed, and whether iterators fail fast, are the store's. The list is
   * serializable if the supplier is.
   *
   * @param stores returns a new, empty list that nobody else uses, whose list iterators support
   *     changes, and that never drops an element by itself
   * @throws IllegalArgumentException if the store is not empty, or is itself an owning container
   */
  public static <E> OwningList<E> over(Supplier<? extends List<E>> stores, Handlers handlers) {
    return AbstractAdapter.create(stores, handlers);
  }

  abstract static non-sealed class AbstractAdapter<E> extends AbstractOwningList<E> {
    private Supplier<? extends List<E>> stores;
    private List<E> store;

    /** Serialization calls this, and then {@link #read}. */
    @SuppressWarnings("NullAway.Init")
    AbstractAdapter() {}

    AbstractAdapter(Handlers handlers, Supplier<? extends List<E>> stores, List<E> empty) {
      open(handlers, stores, empty);
    }

    static <E> AbstractAdapter<E> create(Supplier<? extends List<E>> stores, Handlers handlers) {
      List<E> store = SuppliedStores.fresh(stores, List::isEmpty);
      return store instanceof RandomAccess
          ? new RandomAccessAdapter<>(handlers, stores, store)
          : new Adapter<>(handlers, stores, store);
    }

    private void open(Handlers handlers, Supplier<? extends List<E>> supplier, List<E> empty) {
      stores = supplier;
      store = empty;
      own(handlers);
      ownership().watchForDroppedElements();
    }

    @Override
    public final Iterator<E> iterator() {
      List<E> list = store;
      Ownership ownership = ownership();
      ListIterator<E> cursor = list.listIterator();
      return new OwningListIterator<>(list, cursor, ownership) {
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
    protected final List<E> store() {
      return store;
    }

    /** An element that another insertion pushes out is noticed at the next change. */
    @Override
    protected final boolean put(E element) {
      int sizeBefore = store.size();
      boolean added = store.add(element);
      if (added && store.size() <= sizeBefore) {
        takeFirst(ReversedList.of(store).iterator(), stored -> stored == element);
        throw ownership().droppedElementsError(sizeBefore - store.size());
      }
      return added;
    }

    @Override
    public final OwningList<E> copy() {
      AbstractAdapter<E> copy = create(stores, handlers());
      return copyInto(copy);
    }

    final void write(ObjectOutputStream out) throws IOException {
      SerialForm.writeHeader(out, handlers());
      SerialForm.writeSupplier(out, stores);
      SerialForm.writeElements(out, store);
    }

    final void read(ObjectInputStream in) throws IOException, ClassNotFoundException {
      Handlers handlers = SerialForm.readHeader(in);
      Supplier<List<E>> supplier = SerialForm.readSupplier(in);
      open(handlers, supplier, SuppliedStores.fresh(supplier, List::isEmpty));
      SerialForm.readElements(in, this);
    }
  }

  /** Its name is part of the serialized form. */
  private static final class Adapter<E> extends AbstractAdapter<E> implements Serializable {
    @Serial private static final long serialVersionUID = 1;

    Adapter(Handlers handlers, Supplier<? extends List<E>> stores, List<E> empty) {
      super(handlers, stores, empty);
    }

    @SuppressWarnings("unused") // Only Kryo calls it.
    private Adapter() {
      throw KryoRefusal.toCreate("a list from OwningLists.over", "supplier");
    }

    @Serial
    private void writeObject(ObjectOutputStream out) throws IOException {
      write(out);
    }

    @Serial
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      read(in);
    }
  }

  /** Its name is part of the serialized form. */
  private static final class RandomAccessAdapter<E> extends AbstractAdapter<E>
      implements RandomAccess, Serializable {
    @Serial private static final long serialVersionUID = 1;

    RandomAccessAdapter(Handlers handlers, Supplier<? extends List<E>> stores, List<E> empty) {
      super(handlers, stores, empty);
    }

    @SuppressWarnings("unused") // Only Kryo calls it.
    private RandomAccessAdapter() {
      throw KryoRefusal.toCreate("a list from OwningLists.over", "supplier");
    }

    @Serial
    private void writeObject(ObjectOutputStream out) throws IOException {
      write(out);
    }

    @Serial
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      read(in);
    }
  }
}
