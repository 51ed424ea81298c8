package io.polyhold.internal.view;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.bulk.KeyRemoval;
import io.polyhold.internal.bulk.Selection;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.iterator.OwnedEntry;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A map's entries. Removing one disposes its value, and {@code setValue} hands the old one over.
 */
final class EntrySet<K, V> extends AbstractSet<Map.Entry<K, V>> implements View {
  final AbstractMapView<K, V> map;

  EntrySet(AbstractMapView<K, V> map) {
    this.map = map;
  }

  @Override
  public Origin<?, ?> origin() {
    return Origin.of(map, Map::entrySet);
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public boolean contains(@Nullable Object probe) {
    return probe instanceof Map.Entry<?, ?> entry && map.maps(entry.getKey(), entry.getValue());
  }

  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    return map.entryIterator();
  }

  @Override
  public Spliterator<Map.Entry<K, V>> spliterator() {
    Spliterator<Map.Entry<K, V>> stored = map.store().entrySet().spliterator();
    return stored.hasCharacteristics(Spliterator.SORTED)
        ? new SortedEntries(stored)
        : Spliterators.spliterator(this, Spliterator.DISTINCT | Spliterator.ORDERED);
  }

  @Override
  public boolean remove(@Nullable Object probe) {
    return probe instanceof Map.Entry<?, ?> entry && map.remove(entry.getKey(), entry.getValue());
  }

  @Override
  public boolean removeIf(Predicate<? super Map.Entry<K, V>> which) {
    return map.removeEntriesIf(requireNonNull(which, "which"));
  }

  /** Does {@link #removeIf} for any map. */
  boolean removeByIteration(Predicate<? super Map.Entry<K, V>> which) {
    // A pass of its own, since the predicate may set the values that are about to leave.
    BitSet doomed = new BitSet();
    List<K> keys = new ArrayList<>();
    map.ownership().lock();
    try {
      int position = 0;
      for (Map.Entry<K, V> entry : this) {
        OwnedEntry<K, V> offered = (OwnedEntry<K, V>) entry;
        offered.setUnderTest(true);
        try {
          if (which.test(offered)) {
            doomed.set(position);
            keys.add(entry.getKey());
          }
          position++;
        } finally {
          offered.setUnderTest(false);
        }
      }
    } finally {
      map.ownership().unlock();
    }
    int[] position = {0};
    Iterator<K> expected = keys.iterator();
    return map.removeWhere(
        map.store().keySet(), key -> doomed.get(position[0]++) && checkSame(key, expected.next()));
  }

  /**
   * A caller's store may reorder itself on a mere lookup. One of primitives boxes its keys anew.
   */
  private static boolean checkSame(Object found, Object chosen) {
    return found == chosen || found.equals(chosen) || Selection.checkSame(found, chosen);
  }

  @Override
  public boolean removeAll(Collection<?> entries) {
    if (map.ownership().size() <= entries.size()) {
      return removeIf(entries::contains);
    }
    List<?> keys =
        map.ownership()
            .locked(
                () ->
                    entries.stream()
                        .filter(this::contains)
                        .map(entry -> ((Map.Entry<?, ?>) entry).getKey())
                        .toList());
    return KeyRemoval.removeAll(
        map.store(), map.ownership(), keys, () -> removeIf(KeyRemoval.scanTest(this, entries)));
  }

  @Override
  public boolean retainAll(Collection<?> entries) {
    requireNonNull(entries, "entries");
    return removeIf(entry -> !entries.contains(entry));
  }

  @Override
  public void clear() {
    map.clear();
  }

  /** A sorted store's spliterator, one entry at a time, with each under the ownership rule. */
  private final class SortedEntries implements Spliterator<Map.Entry<K, V>> {
    private final Spliterator<Map.Entry<K, V>> stored;

    SortedEntries(Spliterator<Map.Entry<K, V>> stored) {
      this.stored = stored;
    }

    @Override
    public boolean tryAdvance(Consumer<? super Map.Entry<K, V>> action) {
      requireNonNull(action, "action");
      return stored.tryAdvance(
          entry ->
              action.accept(
                  new OwnedEntry<>(map, map.ownership(), entry.getKey(), entry.getValue(), null)));
    }

    @Override
    public @Nullable Spliterator<Map.Entry<K, V>> trySplit() {
      Spliterator<Map.Entry<K, V>> prefix = stored.trySplit();
      return prefix == null ? null : new SortedEntries(prefix);
    }

    @Override
    public long estimateSize() {
      return stored.estimateSize();
    }

    @Override
    public int characteristics() {
      return stored.characteristics();
    }

    @Override
    public @Nullable Comparator<? super Map.Entry<K, V>> getComparator() {
      return stored.getComparator();
    }
  }
}
