package io.polyhold.associative;

import io.polyhold.api.OwningSortedMultimapView;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.GroupedStore;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A live part of a sorted multimap. */
final class MultimapRange<K, V> extends AbstractMultimapView<K, V>
    implements OwningSortedMultimapView<K, V>, View {
  private final Origin<?, ?> origin;

  MultimapRange(GroupedStore<K, V> store, Ownership ownership, Origin<?, ?> origin) {
    super(store, ownership);
    this.origin = origin;
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return store.sorted().comparator();
  }

  @Override
  public K firstKey() {
    return store.sorted().firstKey();
  }

  @Override
  public K lastKey() {
    return store.sorted().lastKey();
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return store.sorted().ceilingKey(Elements.requireKey(key));
  }

  @Override
  public @Nullable K floorKey(K key) {
    return store.sorted().floorKey(Elements.requireKey(key));
  }

  @Override
  public OwningSortedMultimapView<K, V> headMultimap(K to) {
    return new MultimapRange<>(
        store.range(all -> all.headMap(Elements.requireKey(to), false)),
        ownership,
        Origin.of(this, to, MultimapRange::headMultimap));
  }

  @Override
  public OwningSortedMultimapView<K, V> tailMultimap(K from) {
    return new MultimapRange<>(
        store.range(all -> all.tailMap(Elements.requireKey(from), true)),
        ownership,
        Origin.of(this, from, MultimapRange::tailMultimap));
  }

  @Override
  public OwningSortedMultimapView<K, V> subMultimap(K from, K to) {
    return new MultimapRange<>(
        store.range(
            all -> all.subMap(Elements.requireKey(from), true, Elements.requireKey(to), false)),
        ownership,
        new Origin<>(this, from, to, MultimapRange::subMultimap));
  }

  @Override
  public OwningSortedMultimapView<K, V> descendingMultimap() {
    return new MultimapRange<>(
        store.descending(false), ownership, Origin.of(this, MultimapRange::descendingMultimap));
  }

  @Override
  public Origin<?, ?> origin() {
    return origin;
  }
}
