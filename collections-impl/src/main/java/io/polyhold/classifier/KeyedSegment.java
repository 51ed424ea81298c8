package io.polyhold.classifier;

import java.util.Arrays;

/** A segment that keeps each element's entry beside it, and fills a gap with its last element. */
final class KeyedSegment<K, V> extends SegmentArray {
  private final KeyedStore<K, V> store;

  /** As long as the items, and null from the same index on. */
  private Place<K, V>[] places = PlaceIndex.newBuckets(0);

  KeyedSegment(Class<?> type, KeyedStore<K, V> store) {
    super(type, store.table);
    this.store = store;
  }

  Place<K, V> placeAt(int index) {
    return places[index];
  }

  void attach(Place<K, V> place) {
    place.segment = this;
    place.index = size;
    append(place.value);
    places[place.index] = place;
  }

  @SuppressWarnings("NullAway") // It clears the slot after the last element.
  void detach(Place<K, V> place) {
    int last = size - 1;
    move(last, place.index);
    items[last] = null;
    places[last] = null;
    resized(-1);
  }

  /** Gives an entry a new value, which may belong to another segment. */
  void replace(Place<K, V> place, V value) {
    place.value = value;
    if (value.getClass() == type) {
      items[place.index] = value;
    } else {
      detach(place);
      store.segmentOf(value).attach(place);
    }
  }

  @Override
  void removeOne(int index) {
    forget(index);
    detach(places[index]);
  }

  @Override
  void forget(int index) {
    store.index.remove(places[index]);
  }

  @Override
  void move(int from, int to) {
    super.move(from, to);
    Place<K, V> moved = places[from];
    moved.index = to;
    places[to] = moved;
  }

  @Override
  void truncate(int newSize) {
    Arrays.fill(places, newSize, size, null);
    super.truncate(newSize);
  }

  @Override
  void replaceContents(Object[] elements) {
    super.replaceContents(elements);
    setCapacity(size);
    for (Place<K, V> place : places) {
      place.value = store.values().elementAt(this, place.index);
    }
  }

  @Override
  void setCapacity(int capacity) {
    places = Arrays.copyOf(places, capacity);
    super.setCapacity(capacity);
  }
}
