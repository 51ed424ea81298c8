package io.polyhold.handle;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stack from which any instance can be removed in constant time. Not thread-safe. */
final class IdentityStack {
  private static final int MIN_BUCKETS = 8;

  private static final class Node {
    final Object instance;
    final int hash;

    /** The next node of the bucket, which is an older one. */
    @Nullable Node chained;

    @Nullable Node below;
    @Nullable Node above;

    Node(Object instance, int hash) {
      this.instance = instance;
      this.hash = hash;
    }
  }

  private @Nullable Node[] buckets = new Node[MIN_BUCKETS];
  private @Nullable Node top;
  private int size;

  int size() {
    return size;
  }

  boolean contains(Object instance) {
    Node node = buckets[bucketOf(System.identityHashCode(instance))];
    while (node != null && node.instance != instance) {
      node = node.chained;
    }
    return node != null;
  }

  /** Pushes an instance, unless it is there and may not repeat. Returns whether it did. */
  boolean push(Object instance, boolean mayRepeat) {
    if (!mayRepeat && contains(instance)) {
      return false;
    }
    Node node = new Node(instance, System.identityHashCode(instance));
    if (size == buckets.length) {
      rehash(2 * size);
    }
    chain(node);
    node.below = top;
    if (top != null) {
      top.above = node;
    }
    top = node;
    size++;
    return true;
  }

  /** Removes an instance's topmost occurrence, and returns whether it had one. */
  boolean remove(Object instance) {
    int bucket = bucketOf(System.identityHashCode(instance));
    Node previous = null;
    Node node = buckets[bucket];
    for (; node != null && node.instance != instance; node = node.chained) {
      previous = node;
    }
    if (node == null) {
      return false;
    } else if (previous == null) {
      buckets[bucket] = node.chained;
    } else {
      previous.chained = node.chained;
    }
    if (node.above == null) {
      top = node.below;
    } else {
      node.above.below = node.below;
    }
    if (node.below != null) {
      node.below.above = node.above;
    }
    // A dead node in the old generation would otherwise keep all later ones alive.
    node.above = null;
    node.below = null;
    node.chained = null;
    if (--size == 0 && buckets.length > MIN_BUCKETS * MIN_BUCKETS) {
      buckets = new Node[MIN_BUCKETS];
    }
    return true;
  }

  /** Returns the instances from the bottom up, in a new list with room for one more. */
  List<Object> toList() {
    List<Object> all = new ArrayList<>(size + 1);
    for (Node node = bottom(); node != null; node = node.above) {
      all.add(node.instance);
    }
    return all;
  }

  private @Nullable Node bottom() {
    Node node = top;
    while (node != null && node.below != null) {
      node = node.below;
    }
    return node;
  }

  private void rehash(int length) {
    buckets = new Node[length];
    for (Node node = bottom(); node != null; node = node.above) {
      chain(node);
    }
  }

  private void chain(Node node) {
    node.chained = buckets[bucketOf(node.hash)];
    buckets[bucketOf(node.hash)] = node;
  }

  private int bucketOf(int hash) {
    return hash & (buckets.length - 1);
  }
}
