package io.polyhold.internal.bulk;

import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.PackingMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** {@code removeAll} on a set or a map's keys, in time that depends on the probes alone. */
public final class KeyRemoval {
  private KeyRemoval() {}

  /**
   * Removes the keys among the probes by looking each up, and disposes their values.
   *
   * @param byScan does the same in one pass over the store. It is used if that is no slower, and
   *     for several resources in a hash table, since only a pass reveals the order to dispose them
   *     in.
   */
  public static <K, V> boolean removeAll(
      Map<K, V> store, Ownership owner, Collection<?> probes, BooleanSupplier byScan) {
    if (!isLarger(store, owner, probes.size())) {
      return byScan.getAsBoolean();
    }
    Disposal disposal = owner.prepareDisposal();
    owner.checkCanResize();
    List<K> keys = owner.locked(() -> presentKeys(store, probes));
    if (!(store instanceof NavigableMap)
        && owner.locked(
                () ->
                    keys.stream()
                        .filter(key -> !(store instanceof PackingMap map && map.hasPacked(key)))
                        .map(store::get)
                        .filter(value -> value != null && owner.isResource(value))
                        .count())
            > 1) {
      return byScan.getAsBoolean();
    }
    List<V> removed = new ArrayList<>(keys.size());
    owner.lock();
    try {
      remove(store, keys, removed);
    } catch (Throwable failure) {
      owner.unlock();
      removed.removeIf(Objects::isNull);
      Disposal.suppressing(failure, () -> owner.disposeAll(removed, disposal));
      throw failure;
    }
    owner.unlock();
    removed.removeIf(Objects::isNull);
    owner.disposeAll(removed, disposal);
    return !keys.isEmpty();
  }

  /**
   * Returns the test for a scan. As in the JDK, a set's own notion of equality applies when it is
   * the larger of the two, which also spares it a scan of a list for each element.
   */
  @SuppressWarnings("unchecked") // A probe of another type fails in the comparator, as in the JDK.
  public static Predicate<Object> scanTest(Set<?> set, Collection<?> probes) {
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

  /** A range must be counted to know its size, so this counts no further than it needs to. */
  private static boolean isLarger(Map<?, ?> store, Ownership owner, int size) {
    if (owner.size() <= size || !(store instanceof NavigableMap)) {
      return owner.size() > size;
    }
    int counted = 0;
    for (Iterator<?> keys = store.keySet().iterator();
        counted <= size && keys.hasNext();
        keys.next()) {
      counted++;
    }
    return counted > size;
  }

  @SuppressWarnings("unchecked") // A probe of another type is absent, or fails as in the JDK.
  private static <K> List<K> presentKeys(Map<K, ?> store, Collection<?> probes) {
    List<K> keys = new ArrayList<>();
    for (Object probe : probes) {
      if (probe != null && store.containsKey(probe)) {
        keys.add(
            store instanceof NavigableMap<K, ?> sorted ? sorted.ceilingKey((K) probe) : (K) probe);
      }
    }
    if (store instanceof NavigableMap<K, ?> sorted) {
      keys.sort(sorted.comparator());
    }
    return keys;
  }

  /**
   * Lists each key's value, or null if it is packed or repeated. A tree can be restored on failure.
   */
  @SuppressWarnings("NullAway")
  private static <K, V> void remove(Map<K, V> store, List<K> keys, List<V> removed) {
    try {
      for (K key : keys) {
        removed.add(
            store instanceof PackingMap map && map.removeIfPacked(key) ? null : store.remove(key));
      }
    } catch (Throwable failure) {
      for (int i = removed.size() - 1; i >= 0 && store instanceof NavigableMap; i--) {
        int index = i;
        if (removed.get(index) != null) {
          Disposal.suppressing(
              failure,
              () -> {
                store.put(keys.get(index), removed.get(index));
                removed.set(index, null);
              });
        }
      }
      throw failure;
    }
  }
}
