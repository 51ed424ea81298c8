package io.polyhold.internal.ownership;

import io.polyhold.internal.disposal.DisposalRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a caller's store has lost behind its owner's back, as by eviction or expiry. */
final class DroppedElements {
  /** How many elements the store should have. */
  private int expectedSize;

  /** The resources among those that it dropped, which are still the owner's to dispose. */
  private final List<Object> resources = new ArrayList<>();

  /** Notes that an element, which may be a resource, has entered, for 1, or left, for -1. */
  void count(@Nullable Object resource, int change, DisposalRules rules) {
    expectedSize += change;
    if (resource != null && change > 0 && !rules.isPerReference(resource)) {
      // It has been stored again, so it can leave in the ordinary way.
      resources.removeIf(dropped -> dropped == resource);
    }
  }

  int missingFrom(Collection<?> store) {
    return Math.max(0, expectedSize - store.size());
  }

  void add(List<Object> dropped) {
    resources.addAll(dropped);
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
        """
        The store dropped %d element(s) by itself, which will be disposed when this container \
        is closed: supply a store that keeps what it is given, and evict through the container"""
            .formatted(count));
  }
}
