package io.polyhold.associative;

import io.polyhold.api.OwningSortedMultisetView;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.element.Origin;
import io.polyhold.internal.element.View;
import io.polyhold.internal.ownership.Ownership;
import io.polyhold.internal.store.GroupedStore;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A live part of a sorted multiset. */
final class MultisetRange<E> extends AbstractMultisetView<E>
    implements OwningSortedMultisetView<E>, View {
  private final Origin<?, ?> origin;

  private final @Nullable Comparator<? super E> comparator;

  MultisetRange(
      GroupedStore<MultisetKey<E>, E> store,
      Ownership ownership,
      @Nullable Comparator<? super E> comparator,
      Origin<?, ?> origin) {
    super(store, ownership);
    this.origin = origin;
    this.comparator = comparator;
  }

  private static <E> MultisetKey<E> keyOf(E probe) {
    return new MultisetKey<>(Elements.requireElement(probe));
  }

  @Override
  public @Nullable Comparator<? super E> comparator() {
    return comparator;
  }

  @Override
  public E first() {
    return present(endOf(store.sorted().firstEntry(), true));
  }

  @Override
  public E last() {
    return present(endOf(store.sorted().lastEntry(), false));
  }

  @Override
  public @Nullable E ceiling(E probe) {
    return endOf(store.sorted().ceilingEntry(keyOf(probe)), true);
  }

  @Override
  public @Nullable E floor(E probe) {
    return endOf(store.sorted().floorEntry(keyOf(probe)), false);
  }

  private @Nullable E endOf(
      Map.@Nullable Entry<?, GroupedStore.Group<MultisetKey<E>, E>> group, boolean first) {
    return group == null ? null : store.endOf(group.getValue(), first);
  }

  private E present(@Nullable E element) {
    if (element == null) {
      throw new NoSuchElementException("There is no element: test isEmpty() first");
    }
    return element;
  }

  @Override
  public OwningSortedMultisetView<E> headMultiset(E to) {
    return new MultisetRange<>(
        store.range(all -> all.headMap(keyOf(to), false)),
        ownership(),
        comparator,
        Origin.of(this, to, MultisetRange::headMultiset));
  }

  @Override
  public OwningSortedMultisetView<E> tailMultiset(E from) {
    return new MultisetRange<>(
        store.range(all -> all.tailMap(keyOf(from), true)),
        ownership(),
        comparator,
        Origin.of(this, from, MultisetRange::tailMultiset));
  }

  @Override
  public OwningSortedMultisetView<E> subMultiset(E from, E to) {
    return new MultisetRange<>(
        store.range(all -> all.subMap(keyOf(from), true, keyOf(to), false)),
        ownership(),
        comparator,
        new Origin<>(this, from, to, MultisetRange::subMultiset));
  }

  @Override
  public OwningSortedMultisetView<E> descendingMultiset() {
    return new MultisetRange<>(
        store.descending(true),
        ownership(),
        Collections.reverseOrder(comparator),
        Origin.of(this, MultisetRange::descendingMultiset));
  }

  @Override
  public Origin<?, ?> origin() {
    return origin;
  }
}
