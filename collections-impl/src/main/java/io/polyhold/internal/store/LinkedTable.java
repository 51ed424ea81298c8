package io.polyhold.internal.store;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A hash map in insertion order, without nulls. Unlike a {@code LinkedHashMap} it shows its nodes,
 * so its owner's iterator need not wrap another, which JDK 17 could not optimize away.
 *
 * <p>A key whose bucket is full goes to an ordinary hash map, which copes with colliding keys.
 * Well-spread keys practically never get there.
 */
public sealed class LinkedTable<K, V> extends AbstractMap<K, V> permits RecencyTable {
  private static final int BUCKET_CAPACITY = 8;
  private static final int MIN_BUCKETS = 16;
  private static final int MAX_BUCKETS = 1 << 30;

  /** Is never written to, since the first insertion grows the table. */
  private static final @Nullable Node<?, ?>[] NO_BUCKETS = new Node<?, ?>[1];

  /** An entry, with its neighbours in iteration order. */
  public static final class Node<K, V> implements Entry<K, V> {
    private final K key;
    private final int hash;
    private V value;

    /** The next node of the bucket, or this very node if it is in the overflow map. */
    private @Nullable Node<K, V> chained;

    private @Nullable Node<K, V> before;
    private @Nullable Node<K, V> after;

    private Node(K key, int hash, V value) {
      this.key = key;
      this.hash = hash;
      this.value = value;
    }

    public @Nullable Node<K, V> after() {
      return after;
    }

    private boolean holds(Object probe, int itsHash) {
      return hash == itsHash && (key == probe || probe.equals(key));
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
      value = newValue;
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

    @Override
    public String toString() {
      return key + "=" + value;
    }
  }

  private final int initialBuckets;
  private @Nullable Node<K, V>[] buckets = typed(NO_BUCKETS);
  private @Nullable Map<Object, Node<K, V>> overflow;
  private @Nullable Node<K, V> first;
  private @Nullable Node<K, V> last;
  private int size;
  private int sizeLimit;
  private int modCount;

  /** Takes the number of buckets to begin with, as a {@code HashMap} does. */
  public LinkedTable(int capacity) {
    if (capacity < 0) {
      throw new IllegalArgumentException("A capacity must be 0 or more, not " + capacity);
    }
    initialBuckets =
        Integer.highestOneBit(Math.min(Math.max(capacity, MIN_BUCKETS), MAX_BUCKETS) - 1) << 1;
  }

  @SuppressWarnings("unchecked") // The array is empty.
  private static <K, V> @Nullable Node<K, V>[] typed(@Nullable Node<?, ?>[] empty) {
    return (Node<K, V>[]) empty;
  }

  // Nodes

  public @Nullable Node<K, V> first() {
    return first;
  }

  final @Nullable Node<K, V> last() {
    return last;
  }

  /** Hears that a present key has been given a value. */
  void written(Node<K, V> node) {}

  final void moveToEnd(Node<K, V> node) {
    if (node != last) {
      detach(node);
      append(node);
      size++;
    }
  }

  final boolean isLinked(Node<K, V> node) {
    return node.after != null || node == last;
  }

  public int modCount() {
    return modCount;
  }

  public @Nullable Node<K, V> find(@Nullable Object key) {
    return key == null ? null : find(key, hash(key));
  }

  /** Returns the node that an iterator is to step to, or fails as that must. */
  public Node<K, V> checkStep(int expectedModCount, @Nullable Node<K, V> node) {
    if (modCount != expectedModCount) {
      throw new ConcurrentModificationException();
    }
    if (node == null) {
      throw new NoSuchElementException();
    }
    return node;
  }

  /** Needs no class of ours that closing might be the first to load. */
  Object[] toArray(Function<Node<K, V>, ?> member) {
    Object[] all = new Object[size];
    int next = 0;
    for (Node<K, V> node = first; node != null; node = node.after) {
      all[next++] = member.apply(node);
    }
    return all;
  }

  private static int hash(Object key) {
    int code = key.hashCode();
    return code ^ (code >>> 16);
  }

  private @Nullable Node<K, V> find(Object key, int hash) {
    for (Node<K, V> node = buckets[bucketOf(hash)]; node != null; node = node.chained) {
      if (node.holds(key, hash)) {
        return node;
      }
    }
    return overflow == null ? null : overflow.get(key);
  }

  /** Returns a key's node, or adds one and returns null. If this throws, no entry has changed. */
  final @Nullable Node<K, V> findOrAdd(K key, V value) {
    int hash = hash(key);
    Node<K, V> present = find(key, hash);
    if (present == null) {
      add(new Node<>(key, hash, value));
    }
    return present;
  }

  private void add(Node<K, V> node) {
    if (size >= sizeLimit) {
      grow();
    }
    Node<K, V> tail = buckets[bucketOf(node.hash)];
    int length = 1;
    for (; tail != null && tail.chained != null; tail = tail.chained) {
      length++;
    }
    if (tail == null) {
      buckets[bucketOf(node.hash)] = node;
    } else if (length < BUCKET_CAPACITY) {
      tail.chained = node;
    } else {
      addToOverflow(node);
    }
    append(node);
    size++;
    modCount++;
  }

  private void addToOverflow(Node<K, V> node) {
    Map<Object, Node<K, V>> map = overflow == null ? new HashMap<>() : overflow;
    overflow = map;
    try {
      map.put(node.key, node);
    } catch (Throwable failure) {
      map.values().removeIf(each -> each == node); // It may have failed after storing the node.
      throw failure;
    }
    node.chained = node;
  }

  private void append(Node<K, V> node) {
    node.before = last;
    if (last == null) {
      first = node;
    } else {
      last.after = node;
    }
    last = node;
  }

  /** Removes a node. Only for a key that overflowed does this call the key's methods. */
  public void unlink(Node<K, V> node) {
    if (node.chained == node) {
      removeFromOverflow(node);
      detach(node);
      return;
    }
    Node<K, V> previous = null;
    for (Node<K, V> each = buckets[bucketOf(node.hash)]; each != node; each = each.chained) {
      previous = requireNonNull(each);
    }
    unlink(node, previous);
  }

  private void unlink(Node<K, V> node, @Nullable Node<K, V> previousInBucket) {
    if (previousInBucket == null) {
      buckets[bucketOf(node.hash)] = node.chained;
    } else {
      previousInBucket.chained = node.chained;
    }
    detach(node);
  }

  private void removeFromOverflow(Node<K, V> node) {
    Map<Object, Node<K, V>> map = requireNonNull(overflow);
    if (!map.remove(node.key, node)) {
      map.values().removeIf(each -> each == node); // The key has changed since it was stored.
    }
  }

  private void detach(Node<K, V> node) {
    if (node.before == null) {
      first = node.after;
    } else {
      node.before.after = node.after;
    }
    if (node.after == null) {
      last = node.before;
    } else {
      node.after.before = node.before;
    }
    node.after = null; // A dead node in the old generation would keep all later ones alive.
    size--;
    modCount++;
  }

  private int bucketOf(int hash) {
    return hash & (buckets.length - 1);
  }

  private void grow() {
    int length = Math.max(initialBuckets, 2 * buckets.length);
    buckets = typed(new Node<?, ?>[length]);
    sizeLimit = length == MAX_BUCKETS ? Integer.MAX_VALUE : length - length / 4;
    // Backwards, so that the oldest key of each bucket is found first.
    for (Node<K, V> node = last; node != null; node = node.before) {
      if (node.chained != node) {
        node.chained = buckets[bucketOf(node.hash)];
        buckets[bucketOf(node.hash)] = node;
      }
    }
  }

  // The map

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return find(key) != null;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return valueOf(find(key));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return valueOf(findOrAdd(key, value));
  }

  @Override
  public @Nullable V put(K key, V value) {
    Node<K, V> present = findOrAdd(key, value);
    return present == null ? null : write(present, value);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    Node<K, V> present = find(key);
    return present == null ? null : write(present, value);
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    int hash = hash(key);
    Node<K, V> present = find(key, hash);
    V result = function.apply(key, valueOf(present));
    if (present != null) {
      update(present, result);
    } else if (result != null) {
      add(new Node<>(key, hash, result));
    }
    return result;
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    Node<K, V> present = findOrAdd(key, value);
    if (present == null) {
      return value;
    }
    V result = function.apply(present.value, value);
    update(present, result);
    return result;
  }

  private void update(Node<K, V> node, @Nullable V value) {
    if (value == null) {
      unlink(node);
    } else {
      write(node, value);
    }
  }

  @CanIgnoreReturnValue
  private V write(Node<K, V> node, V value) {
    written(node);
    return node.setValue(value);
  }

  /** Finds and unlinks in one walk along the bucket. */
  @Override
  public @Nullable V remove(@Nullable Object key) {
    if (key == null) {
      return null;
    }
    int hash = hash(key);
    Node<K, V> previous = null;
    for (Node<K, V> node = buckets[bucketOf(hash)]; node != null; node = node.chained) {
      if (node.holds(key, hash)) {
        unlink(node, previous);
        return node.value;
      }
      previous = node;
    }
    Node<K, V> overflowed = overflow == null ? null : overflow.remove(key);
    if (overflowed != null) {
      detach(overflowed);
    }
    return valueOf(overflowed);
  }

  private @Nullable V valueOf(@Nullable Node<K, V> node) {
    return node == null ? null : node.value;
  }

  /** Returns whether no key has overflowed, so that nothing can fail the removal of a node. */
  public boolean isWellSpread() {
    return overflow == null;
  }

  @Override
  public void clear() {
    if (size > 0) {
      Arrays.fill(buckets, null);
    }
    overflow = null;
    first = null;
    last = null;
    size = 0;
    modCount++;
  }

  @Override
  public Set<K> keySet() {
    return new TableViews.Members<>(this, Node::getKey) {
      @Override
      public boolean contains(@Nullable Object key) {
        return containsKey(key);
      }
    };
  }

  @Override
  public Collection<V> values() {
    return new TableViews.Values<>(this);
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new TableViews.Members<>(this, node -> node);
  }
}
