package io.polyhold.internal.ownership;

import io.polyhold.internal.disposal.DisposalRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the elements that a user-supplied store has dropped without telling its owner, as by
 * eviction or expiry.
 */
final class DroppedElements {
  /** How many elements the store should have. */
  private int expectedSize;

  /** The resources that the store has dropped. The owner must still dispose them. */
  private final List<Object> resources = new ArrayList<>();

  /**
   * Records that an element has entered, if {@code change} is 1, or has left, if it is -1.
   *
   * @param resource the element's resource, or null if the element is not disposable
   */
  void track(@Nullable Object resource, int change, DisposalRules rules) {
    expectedSize += change;
    if (resource != null && change > 0 && !rules.isPerReference(resource)) {
      // A dropped resource that is stored again will be disposed like any other element.
      resources.removeIf(dropped -> dropped == resource);
    }
  }

  int countMissingFrom(Collection<?> store) {
    return Math.max(0, expectedSize - store.size());
  }

  void add(List<Object> dropped) {
    resources.addAll(dropped);
  }

  /** Returns a new list of the dropped resources, followed by the given elements. */
  List<Object> followedBy(List<Object> elements) {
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
