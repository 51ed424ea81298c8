package io.polyhold.handle;

import io.polyhold.api.Handlers;
import io.polyhold.internal.ownership.Ownership;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The books for at most one value, which every handle keeps through this class. */
final class Cell<T> {
  private final List<T> store = new ArrayList<>(1);
  private final Ownership ownership;

  Cell(Class<?> ownerType, Handlers handlers) {
    ownership = new Ownership(ownerType, handlers, store);
  }

  Ownership ownership() {
    return ownership;
  }

  @Nullable T peek() {
    return store.isEmpty() ? null : store.get(0);
  }

  /** Takes a value, and disposes the old one. */
  void overwrite(T value) {
    ownership.admit(value);
    if (store.isEmpty()) {
      store.add(value);
      ownership.entered(value);
    } else {
      ownership.overwritten(store.set(0, value), value);
    }
  }

  /** Disposes the value, if any. */
  void clear() {
    ownership.clear(store);
  }

  /** Hands the value over, if any. */
  void forget() {
    var unused = ownership.disown(store);
  }

  void close() {
    ownership.close(store);
  }

  /** Lets an empty cell with the same handlers take a value without asking them again. */
  void learnFrom(Cell<?> source) {
    ownership.learnFrom(source.ownership);
  }
}
