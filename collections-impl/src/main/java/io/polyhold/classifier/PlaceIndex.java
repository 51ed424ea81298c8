package io.polyhold.classifier;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds entries by key. The entries are the table's own nodes: a {@link HashMap} of them would cost
 * a second cache miss per lookup, and could not remove one without calling its key's methods.
 *
 * <p>An entry whose bucket is full goes to an ordinary hash map, which copes with colliding keys.
 * Well-spread keys practically never get there.
 */
final class PlaceIndex<K, V> {
  private static final int MIN_BUCKETS = 16;
  private static final int MAX_BUCKETS = 1 << 30;
  private static final int BUCKET_CAPACITY = 8;

  private @Nullable Place<K, V>[] buckets = newBuckets(MIN_BUCKETS);
  private int chained;
  private @Nullable Map<K, Place<K, V>> overflow;

  static int hash(Object key) {
    int code = key.hashCode();
    return code ^ (code >>> 16);
  }

  @Nullable Place<K, V> find(Object key, int hash) {
    for (Place<K, V> place = buckets[bucketOf(hash)]; place != null; place = place.nextInBucket) {
      if (place.hash == hash && (place.key == key || key.equals(place.key))) {
        return place;
      }
    }
    return overflow == null ? null : overflow.get(key);
  }

  /** Adds an entry whose key is absent. */
  void add(Place<K, V> place) {
    int length = 0;
    for (Place<K, V> each = buckets[bucketOf(place.hash)]; each != null; each = each.nextInBucket) {
      length++;
    }
    if (length >= BUCKET_CAPACITY) {
      if (overflow == null) {
        overflow = new HashMap<>();
      }
      overflow.put(place.key, place);
      return;
    }
    link(place);
    if (++chained > buckets.length - (buckets.length >> 2) && buckets.length < MAX_BUCKETS) {
      grow();
    }
  }

  void remove(Place<K, V> place) {
    int bucket = bucketOf(place.hash);
    Place<K, V> previous = null;
    for (Place<K, V> each = buckets[bucket]; each != null; each = each.nextInBucket) {
      if (each == place) {
        if (previous == null) {
          buckets[bucket] = place.nextInBucket;
        } else {
          previous.nextInBucket = place.nextInBucket;
        }
        chained--;
        return;
      }
      previous = each;
    }
    if (!requireNonNull(overflow).remove(place.key, place)) {
      throw new IllegalStateException(
          "Cannot find the key " + place.key + ": keys must not change while stored");
    }
  }

  void clear() {
    Arrays.fill(buckets, null);
    chained = 0;
    overflow = null;
  }

  private void link(Place<K, V> place) {
    int bucket = bucketOf(place.hash);
    place.nextInBucket = buckets[bucket];
    buckets[bucket] = place;
  }

  private void grow() {
    @Nullable Place<K, V>[] old = buckets;
    buckets = newBuckets(2 * old.length);
    for (Place<K, V> first : old) {
      for (Place<K, V> place = first; place != null; ) {
        Place<K, V> next = place.nextInBucket;
        link(place);
        place = next;
      }
    }
  }

  private int bucketOf(int hash) {
    return hash & (buckets.length - 1);
  }

  @SuppressWarnings("unchecked") // The array never leaves this class.
  static <K, V> Place<K, V>[] newBuckets(int length) {
    return (Place<K, V>[]) new Place<?, ?>[length];
  }
}
