package io.polyhold.internal.classifier.segment;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.CopyException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a {@link KeyedStore}, each with the location of its value.
 *
 * <p>An <i>entry</i> is a number from 1 up that indexes parallel arrays, and stays the same while
 * its key is present, unless the index is trimmed. With no object per entry, an insertion allocates
 * nothing, moving a value writes no reference, and a copy neither hashes nor chases pointers.
 *
 * <p>A key whose bucket is full goes to an ordinary hash map, which copes with colliding keys.
 * Well-spread keys practically never get there.
 */
final class KeyIndex<K> {
  static final int NONE = 0;

  /** Stored in place of an entry's link to the next entry, if its key is in the overflow map. */
  private static final int OVERFLOWED = -1;

  private static final int MIN_BUCKETS = 16;
  private static final int MAX_BUCKETS = 1 << 30;
  private static final int MAX_ENTRIES = Integer.MAX_VALUE - 8;
  private static final int BUCKET_CAPACITY = 8;

  /** The first entry of each chain. */
  private int[] buckets = new int[MIN_BUCKETS];

  /** Null for an entry that is free. */
  private @Nullable Object[] keys = new Object[capacityFor(MIN_BUCKETS)];

  /**
   * For each entry, two ints in a long: the key's hash, and the next entry of its chain or of the
   * free list.
   */
  private long[] links = new long[keys.length];

  /**
   * For each entry, two ints in a long: the ordinal of the value's segment, and the value's index
   * in that segment.
   */
  private long[] locations = new long[keys.length];

  /** The entries from this one on have never been used. */
  private int end = 1;

  private int firstFree = NONE;
  private @Nullable Map<Object, Integer> overflow;

  static int hash(Object key) {
    int code = key.hashCode();
    return code ^ (code >>> 16);
  }

  /** Returns a key's entry, or {@link #NONE}. */
  int find(Object key, int hash) {
    for (int entry = buckets[bucketOf(hash)]; entry != NONE; ) {
      long link = links[entry];
      if (high(link) == hash) {
        Object stored = keys[entry];
        if (stored == key || key.equals(stored)) {
          return entry;
        }
      }
      entry = low(link);
    }
    return overflow == null ? NONE : overflow.getOrDefault(key, NONE);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Only add stores keys, and the entry is in use.
  K keyOf(int entry) {
    return (K) keys[entry];
  }

  /** Returns the internal array of keys, indexed by entry. It is valid until a key is added. */
  @Nullable Object[] byEntry() {
    return keys;
  }

  int segmentOf(int entry) {
    return high(locations[entry]);
  }

  int indexOf(int entry) {
    return low(locations[entry]);
  }

  void setLocation(int entry, int segment, int index) {
    locations[entry] = pair(segment, index);
  }

  /** Adds a key that is absent, and returns its entry. If this throws, the key is still absent. */
  int add(K key, int hash) {
    if (firstFree == NONE && end == keys.length) {
      grow();
    }
    int entry = firstFree == NONE ? end : firstFree;
    int nextFree = low(links[entry]);
    if (isFull(bucketOf(hash))) {
      addToOverflow(key, entry);
    } else {
      link(entry, hash);
    }
    keys[entry] = key;
    if (entry == end) {
      end++;
    } else {
      firstFree = nextFree;
    }
    return entry;
  }

  private boolean isFull(int bucket) {
    int length = 0;
    for (int entry = buckets[bucket]; entry != NONE; entry = low(links[entry])) {
      length++;
    }
    return length >= BUCKET_CAPACITY;
  }

  private void link(int entry, int hash) {
    int bucket = bucketOf(hash);
    links[entry] = pair(hash, buckets[bucket]);
    buckets[bucket] = entry;
  }

  private void addToOverflow(K key, int entry) {
    if (overflow == null) {
      overflow = new HashMap<>();
    }
    overflow.put(key, entry);
    links[entry] = pair(0, OVERFLOWED);
  }

  /** Frees an entry. This calls the key's own methods only if the key is in the overflow map. */
  void remove(int entry) {
    long link = links[entry];
    if (low(link) == OVERFLOWED) {
      removeFromOverflow(entry);
    } else {
      int bucket = bucketOf(high(link));
      int previous = buckets[bucket];
      if (previous == entry) {
        buckets[bucket] = low(link);
      } else {
        while (low(links[previous]) != entry) {
          previous = low(links[previous]);
        }
        links[previous] = pair(high(links[previous]), low(link));
      }
    }
    keys[entry] = null;
    links[entry] = pair(0, firstFree);
    firstFree = entry;
  }

  private void removeFromOverflow(int entry) {
    if (!requireNonNull(overflow).remove(keyOf(entry), entry)) {
      throw new IllegalStateException(
          "Cannot find the key " + keyOf(entry) + ": keys must not change while stored");
    }
  }

  void clear() {
    Arrays.fill(buckets, NONE);
    Arrays.fill(keys, 0, end, null);
    end = 1;
    firstFree = NONE;
    overflow = null;
  }

  /**
   * Shrinks the arrays to suit the number of keys, which closes the gaps between the entries. This
   * calls no method of a key, and changes nothing if it throws.
   *
   * @return each old entry's new number
   */
  int[] trimTo(int count) {
    int bucketCount = MIN_BUCKETS;
    while (capacityFor(bucketCount) <= count && bucketCount < MAX_BUCKETS) {
      bucketCount *= 2;
    }
    int capacity = Math.max(count + 1, capacityFor(bucketCount));
    int[] renumbered = new int[end];
    int[] newBuckets = new int[bucketCount];
    @Nullable Object[] newKeys = new Object[capacity];
    long[] newLinks = new long[capacity];
    long[] newLocations = new long[capacity];
    int kept = 1;
    for (int entry = 1; entry < end; entry++) {
      if (keys[entry] != null) {
        newKeys[kept] = keys[entry];
        newLinks[kept] = links[entry];
        newLocations[kept] = locations[entry];
        renumbered[entry] = kept++;
      }
    }
    if (overflow != null) {
      overflow.replaceAll((key, entry) -> renumbered[entry]);
      overflow = overflow.isEmpty() ? null : overflow;
    }
    end = kept;
    firstFree = NONE;
    locations = newLocations;
    rebuild(newBuckets, newKeys, newLinks);
    return renumbered;
  }

  /** Makes this empty index a copy of another, with the same entries. */
  void copyFrom(KeyIndex<K> original) {
    Map<Object, Integer> overflowed =
        original.overflow == null ? null : new HashMap<>(original.overflow);
    if (overflowed != null && overflowed.size() < requireNonNull(original.overflow).size()) {
      throw new CopyException(
          """
          Cannot copy this classifier: some of its keys have become equal since they were \
          stored; use keys that do not change""");
    }
    int[] newBuckets = original.buckets.clone();
    @Nullable Object[] newKeys = original.keys.clone();
    long[] newLinks = original.links.clone();
    locations = original.locations.clone();
    links = newLinks;
    keys = newKeys;
    buckets = newBuckets;
    overflow = overflowed;
    end = original.end;
    firstFree = original.firstFree;
  }

  private void grow() {
    if (buckets.length < MAX_BUCKETS) {
      resize(2 * buckets.length, capacityFor(2 * buckets.length));
    } else if (keys.length < MAX_ENTRIES) {
      resize(MAX_BUCKETS, (int) Math.min(MAX_ENTRIES, 2L * keys.length));
    } else {
      throw new OutOfMemoryError("A classifier cannot hold more than " + (end - 1) + " keys");
    }
  }

  /**
   * Rebuilds the table. Every entry below {@link #end} must be in use. All arrays are allocated
   * first, so that a failure changes nothing.
   */
  private void resize(int bucketCount, int capacity) {
    int[] newBuckets = new int[bucketCount];
    @Nullable Object[] newKeys = Arrays.copyOf(keys, capacity);
    long[] newLinks = Arrays.copyOf(links, capacity);
    locations = Arrays.copyOf(locations, capacity);
    rebuild(newBuckets, newKeys, newLinks);
  }

  private void rebuild(int[] newBuckets, @Nullable Object[] newKeys, long[] newLinks) {
    links = newLinks;
    keys = newKeys;
    buckets = newBuckets;
    for (int entry = 1; entry < end; entry++) {
      if (low(links[entry]) != OVERFLOWED) {
        link(entry, high(links[entry]));
      }
    }
  }

  private static int capacityFor(int bucketCount) {
    return bucketCount - (bucketCount >> 2);
  }

  private int bucketOf(int hash) {
    return hash & (buckets.length - 1);
  }

  private static long pair(int high, int low) {
    return ((long) high << Integer.SIZE) | Integer.toUnsignedLong(low);
  }

  private static int high(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  private static int low(long pair) {
    return (int) pair;
  }
}
