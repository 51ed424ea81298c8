package io.polyhold.associative;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningMultimapView;
import io.polyhold.internal.bulk.KeyRemoval;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.Cursor;
import io.polyhold.internal.store.GroupedStore;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A multimap's keys. Removing one disposes all its values. */
final class MultimapKeySet<K, V> extends AbstractSet<K> implements View {
  private final GroupedStore<K, V> store;
  private final Ownership ownership;
  private final OwningMultimapView<K, V> multimap;

  MultimapKeySet(GroupedStore<K, V> store, Ownership ownership, OwningMultimapView<K, V> multimap) {
    this.store = store;
    this.ownership = ownership;
    this.multimap = multimap;
  }

  @Override
  public Origin<?, ?> origin() {
    return Origin.of(multimap, OwningMultimapView::keySet);
  }

  @Override
  public int size() {
    return store.groups().size();
  }

  @Override
  public boolean contains(@Nullable Object key) {
    return multimap.containsKey(key);
  }

  @Override
  public boolean remove(@Nullable Object key) {
    return multimap.erase(key) > 0;
  }

  @Override
  public void clear() {
    multimap.clear();
  }

  @Override
  public boolean retainAll(Collection<?> keys) {
    requireNonNull(keys, "keys");
    return removeIf(key -> !keys.contains(key));
  }

  @Override
  public boolean removeAll(Collection<?> keys) {
    if (size() > keys.size()) {
      List<?> present = ownership.locked(() -> keys.stream().filter(this::contains).toList());
      // Only a pass reveals the order in which to dispose the resources of several keys.
      if (present.size() < 2
          || ownership.locked(
              () ->
                  present.stream()
                      .flatMap(key -> store.peek(key).stream())
                      .noneMatch(ownership::isResource))) {
        present.forEach(multimap::erase);
        return !present.isEmpty();
      }
    }
    return removeIf(KeyRemoval.scanTest(store.keys(), keys));
  }

  @Override
  public boolean removeIf(Predicate<? super K> which) {
    requireNonNull(which, "which");
    BitSet doomed = ownership.locked(() -> positionsOfValues(which));
    int[] position = {0};
    return multimap.values().removeIf(value -> doomed.get(position[0]++));
  }

  private BitSet positionsOfValues(Predicate<? super K> which) {
    BitSet positions = new BitSet();
    int start = 0;
    for (GroupedStore.Group<K, V> group : store.groups()) {
      positions.set(start, start + group.values.size(), which.test(group.key));
      start += group.values.size();
    }
    return positions;
  }

  @Override
  public Spliterator<K> spliterator() {
    return Spliterators.spliterator(this, Spliterator.DISTINCT | Spliterator.ORDERED);
  }

  @Override
  public Iterator<K> iterator() {
    Iterator<GroupedStore.Group<K, V>> groups = store.groups().iterator();
    return new Iterator<>() {
      private GroupedStore.@Nullable Group<K, V> current;

      @Override
      public boolean hasNext() {
        return groups.hasNext();
      }

      @Override
      public K next() {
        current = groups.next();
        return current.key;
      }

      @Override
      public void remove() {
        ownership.disposeAll(ownership.locked(this::unlink));
      }

      private List<V> unlink() {
        GroupedStore.Group<K, V> group = Cursor.requireCurrent(current);
        List<V> values = new ArrayList<>(group.values);
        groups.remove();
        store.drop(group);
        current = null;
        return values;
      }
    };
  }
}
