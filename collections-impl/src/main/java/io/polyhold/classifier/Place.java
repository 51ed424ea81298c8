package io.polyhold.classifier;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An entry of the entity store: a node of its hash table, which knows its place in a segment. */
final class Place<K, V> implements Map.Entry<K, V> {
  final K key;
  final int hash;
  @Nullable Place<K, V> nextInBucket;

  /** The value is also at {@code index} in {@code segment}, which sets both. */
  V value;

  @SuppressWarnings("NullAway.Init")
  KeyedSegment<K, V> segment;

  int index;

  Place(K key, int hash, V value) {
    this.key = key;
    this.hash = hash;
    this.value = value;
  }

  @Override
  public K getKey() {
    return key;
  }

  @Override
  public V getValue() {
    return value;
  }

  @Override
  public V setValue(V newValue) {
    V old = value;
    segment.replace(this, newValue);
    return old;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return Map.entry(key, value).equals(other);
  }

  @Override
  public int hashCode() {
    return key.hashCode() ^ value.hashCode();
  }
}
