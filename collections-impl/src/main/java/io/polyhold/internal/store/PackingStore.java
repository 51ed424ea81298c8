package io.polyhold.internal.store;

import java.util.Collection;

/** A store that may keep elements by value. Those have no identity, and are never disposed. */
public interface PackingStore {
  /** Returns a live view of the other elements, which can be read without building any. */
  Collection<Object> references();

  /** Returns whether the elements of a class are kept by value. */
  boolean isPacked(Class<?> type);

  /** Returns whether an instance is stored by a change under way, but cannot be iterated yet. */
  boolean awaits(Object instance);

  /** Returns the elements of any store that have an identity. */
  static Collection<?> referencesIn(Collection<?> store) {
    return store instanceof PackingStore packing ? packing.references() : store;
  }
}
