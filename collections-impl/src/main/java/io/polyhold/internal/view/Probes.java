package io.polyhold.internal.view;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Looks a collection of probes up the way that a set or a map's keys would. */
public final class Probes {
  private Probes() {}

  /**
   * Returns the test for {@code removeAll}. As in the JDK, a set's own notion of equality applies
   * when it is the larger of the two, which also spares it a scan of a list for each element.
   */
  @SuppressWarnings("unchecked") // A probe of another type fails in the comparator, as in the JDK.
  public static Predicate<Object> forRemovalFrom(Set<?> set, Collection<?> probes) {
    if (set.size() <= probes.size()) {
      return probes::contains;
    }
    Set<Object> lookup =
        set instanceof SortedSet<?> sorted
            ? new TreeSet<>((Comparator<Object>) sorted.comparator())
            : new HashSet<>();
    probes.stream().filter(Objects::nonNull).forEach(lookup::add);
    return lookup::contains;
  }
}
