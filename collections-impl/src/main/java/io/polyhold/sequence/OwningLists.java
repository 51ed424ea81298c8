package io.polyhold.sequence;

import io.polyhold.api.Handlers;
import io.polyhold.api.OwningList;
import io.polyhold.internal.serial.SerialForm;
import io.polyhold.internal.view.Stores;
import io.polyhold.lifecycle.TypeHandlers;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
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
    return new Adapter<>(stores, handlers);
  }

  /** Its name is part of the serialized form. */
  private static final class Adapter<E> extends AbstractOwningList<E> implements Serializable {
    @Serial private static final long serialVersionUID = 1;

    private transient Supplier<? extends List<E>> stores;
    private transient List<E> store;

    Adapter(Supplier<? extends List<E>> stores, Handlers handlers) {
      open(handlers, stores);
    }

    private void open(Handlers handlers, Supplier<? extends List<E>> supplier) {
      stores = supplier;
      store = Stores.fresh(supplier, List::isEmpty);
      own(handlers);
    }

    @Override
    protected List<E> store() {
      return store;
    }

    @Override
    public OwningList<E> copy() {
      return copyInto(new Adapter<>(stores, handlers()));
    }

    /**
     * Writes this container.
     *
     * @serialData the format version, the handlers, the supplier, the size, and the elements in
     *     order
     */
    @Serial
    private void writeObject(ObjectOutputStream out) throws IOException {
      SerialForm.writeHeader(out, handlers());
      SerialForm.writeSupplier(out, stores);
      SerialForm.writeElements(out, store);
    }

    /** Reads what {@code writeObject} wrote, and disposes it again if the stream is damaged. */
    @Serial
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      open(SerialForm.readHeader(in), SerialForm.readSupplier(in));
      SerialForm.readElements(in, this);
    }
  }
}
