package io.polyhold.internal.ownership;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.OwnershipException;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.disposal.DisposalRules;
import io.polyhold.internal.disposal.RepeatedResources;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.store.PackingStore;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a store holds a resource, by identity.
 *
 * <p>Most owners never ask, so nothing is done until the first question. A small store is then
 * searched. A larger one is checked once for repeats. If it has none, a resource that leaves is
 * known to be gone, until another resource enters. If it has some, or at the first question after
 * such an insertion, the index is built from the store, and the owner keeps it up to date from then
 * on. The store is also searched if there is not enough memory for the index, or if the owner is
 * {@linkplain Ownership#isChanging in the middle of a change}.
 */
final class ResourceIndex {
  /** Up to this size, a search is quicker than giving an object its identity hash code. */
  private static final int SMALL = 8;

  private final Collection<?> store;
  private @Nullable IdentityCounts counts;
  private boolean wasCheckedForRepeats;

  /** Whether the store is known to hold no resource twice, while there are no counts. */
  private boolean hasNoRepeats;

  ResourceIndex(Collection<?> store) {
    this.store = store;
  }

  /** Returns whether the owner must report each change. */
  boolean needsReports() {
    return counts != null || hasNoRepeats;
  }

  @CanIgnoreReturnValue
  IdentityCounts build(DisposalRules rules) {
    if (counts == null) {
      counts = countResources(PackingStore.referencesIn(store), rules);
      hasNoRepeats = false;
    }
    return counts;
  }

  void drop() {
    counts = null;
    hasNoRepeats = false;
    wasCheckedForRepeats = false;
  }

  /** Records that a resource has entered, if {@code change} is 1, or has left, if it is -1. */
  void add(Object resource, int change) {
    if (counts == null) {
      hasNoRepeats &= change < 0;
      return;
    }
    try {
      if (change > 0) {
        counts.add(resource);
      } else {
        counts.remove(resource);
      }
    } catch (OutOfMemoryError tooLarge) {
      drop(); // The change has happened, so it must not seem to have failed.
    }
  }

  /**
   * Records that a resource has left, and returns true if the index knows that no occurrence of it
   * remains.
   */
  boolean removeLast(Object resource) {
    try {
      return counts == null ? hasNoRepeats : !counts.remove(resource);
    } catch (OutOfMemoryError tooLarge) {
      drop();
      return false;
    }
  }

  boolean holds(Object resource, DisposalRules rules, boolean changing) {
    if (counts != null && !changing) {
      return counts.count(resource) > 0;
    }
    if (store.isEmpty()) {
      return false;
    }
    boolean searches = changing || store.size() <= SMALL;
    if (!searches && !wasCheckedForRepeats && checkForRepeats(resource, rules)) {
      return false;
    }
    IdentityCounts known = searches ? null : buildIfPossible(rules, changing);
    return known != null
        ? known.count(resource) > 0
        : isFoundBySearch(resource) || isPending(resource, changing);
  }

  /** Returns whether the store has no resource twice, and does not have a certain one at all. */
  private boolean checkForRepeats(Object absent, DisposalRules rules) {
    wasCheckedForRepeats = true;
    try {
      Collection<?> elements = PackingStore.referencesIn(store);
      // Where resources are rare, their index is smaller than the check's table.
      hasNoRepeats =
          elements.stream().limit(SMALL).allMatch(each -> rules.resourceIn(each) != null)
              && RepeatedResources.areAbsent(elements.toArray(), absent, rules);
    } catch (OutOfMemoryError tooLarge) {
      // The caller has other ways.
    }
    return hasNoRepeats;
  }

  /**
   * In the list of elements that a disposal is about to dispose, sets to null each element that the
   * store still holds. Reference-counted elements stay in the list.
   */
  void skipStored(List<?> elements, Disposal disposal, DisposalRules rules, boolean changing) {
    IdentityCounts known = buildIfPossible(rules, changing);
    if (known == null) {
      disposal.select(elements, PackingStore.referencesIn(store));
    }
    for (int i = 0; i < elements.size(); i++) {
      Object element = elements.get(i);
      Object resource = element == null ? null : Elements.instanceIn(element);
      if (resource != null
          && (known == null ? isPending(resource, changing) : known.count(resource) > 0)
          && !rules.isPerReference(resource)) {
        elements.set(i, null);
      }
    }
  }

  /**
   * Returns a resource that the store would still hold after some of its elements have left, or
   * null if there is none. Reference-counted resources are ignored.
   */
  @Nullable Object findStillStored(List<?> leaving, DisposalRules rules) {
    IdentityCounts leavingCounts = countResources(leaving, rules);
    for (Object resource : leavingCounts.instances()) {
      if (!rules.isPerReference(resource)
          && leavingCounts.count(resource) != build(rules).count(resource)) {
        return resource;
      }
    }
    return null;
  }

  /**
   * Returns the occurrences that the index has recorded but that the store has dropped by itself.
   */
  List<Object> missingFromStore(DisposalRules rules) {
    List<Object> missing = new ArrayList<>();
    if (counts != null) {
      IdentityCounts stored = countResources(store, rules);
      for (Object resource : counts.instances()) {
        int lost = counts.count(resource) - stored.count(resource);
        missing.addAll(Collections.nCopies(Math.max(0, lost), resource));
      }
    }
    return missing;
  }

  private @Nullable IdentityCounts buildIfPossible(DisposalRules rules, boolean changing) {
    try {
      return changing ? null : build(rules);
    } catch (OutOfMemoryError tooLarge) {
      return null;
    }
  }

  private boolean isFoundBySearch(Object resource) {
    for (Object element : PackingStore.referencesIn(store)) {
      if (Elements.instanceIn(element) == resource) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the change under way has stored a resource where no iterator sees it yet. */
  private boolean isPending(Object resource, boolean changing) {
    return changing && store instanceof PackingStore packing && packing.awaits(resource);
  }

  private static IdentityCounts countResources(Collection<?> elements, DisposalRules rules) {
    List<Object> resources = new ArrayList<>();
    for (Object element : elements) {
      Object resource = rules.resourceIn(element);
      if (resource != null) {
        resources.add(resource);
      }
    }
    // Listing them first spares the table its growth, which costs more than filling it.
    IdentityCounts found = new IdentityCounts(resources.size());
    for (Object resource : resources) {
      found.add(resource);
    }
    return found;
  }

  static OwnershipException stillStoredError(Object resource, String owner) {
    return new OwnershipException(
        """
        Cannot hand over a %s that stays in this %s too, since it would have two owners: erase \
        the other occurrences first, or move them all together"""
            .formatted(resource.getClass().getTypeName(), owner));
  }
}
