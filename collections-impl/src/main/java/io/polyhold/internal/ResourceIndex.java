package io.polyhold.internal;

import io.polyhold.lifecycle.internal.DisposalRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The number of occurrences of each resource among some elements, by identity. */
final class ResourceIndex {
  private final Map<Object, Integer> counts = new IdentityHashMap<>(2);

  static ResourceIndex of(Collection<?> elements, DisposalRules rules) {
    ResourceIndex index = new ResourceIndex();
    for (Object element : elements) {
      Object resource = rules.resourceIn(element);
      if (resource != null) {
        index.add(resource, 1);
      }
    }
    return index;
  }

  int count(Object resource) {
    return counts.getOrDefault(resource, 0);
  }

  Set<Object> resources() {
    return counts.keySet();
  }

  /** Adds 1 or -1, with one lookup when the count goes between zero and one, as it mostly does. */
  void add(Object resource, int change) {
    Integer before = change > 0 ? counts.put(resource, 1) : counts.remove(resource);
    if (before != null && before + change > 0) {
      counts.put(resource, before + change);
    }
  }

  /** Returns the occurrences that this index has and another has not. */
  List<Object> minus(ResourceIndex other) {
    List<Object> surplus = new ArrayList<>();
    counts.forEach(
        (resource, count) ->
            surplus.addAll(
                Collections.nCopies(Math.max(0, count - other.count(resource)), resource)));
    return surplus;
  }
}
