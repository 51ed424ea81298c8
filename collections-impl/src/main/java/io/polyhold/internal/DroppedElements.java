package io.polyhold.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What a caller's store has lost behind its owner's back, as by eviction or expiry. */
final class DroppedElements {
  /** How many elements the store should have. */
  private int expectedSize;

  /** The resources among those that it dropped, which are still the owner's to dispose. */
  private final List<Object> resources = new ArrayList<>();

  /** Notes that an element has entered, for 1, or left, for -1. */
  void count(int change) {
    expectedSize += change;
  }

  int missingFrom(Collection<?> store) {
    return Math.max(0, expectedSize - store.size());
  }

  void add(List<Object> dropped) {
    resources.addAll(dropped);
  }

  /** Notes that a resource has been stored again, so that it can leave in the ordinary way. */
  void reclaim(Object resource) {
    resources.removeIf(dropped -> dropped == resource);
  }

  /** Returns the dropped resources and then some elements, in a new list. */
  List<Object> before(List<Object> elements) {
    List<Object> all = new ArrayList<>(resources);
    all.addAll(elements);
    return all;
  }

  /** Returns the error for some elements that were dropped, and stops expecting them. */
  IllegalStateException report(int count) {
    expectedSize -= count;
    return new IllegalStateException(
        ("The store dropped %d element(s) by itself, which will be disposed when this container is"
                + " closed: supply a store that keeps what it is given, and evict through the container")
            .formatted(count));
  }
}
