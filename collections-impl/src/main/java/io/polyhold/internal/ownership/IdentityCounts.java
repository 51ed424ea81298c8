package io.polyhold.internal.ownership;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A multiset by identity. Unlike an {@code IdentityHashMap}, it keeps each hash, so that neither a
 * removal nor a resize has to visit other instances, each of which would be a cache miss.
 */
final class IdentityCounts {
  private static final int MAX_LENGTH = 1 << 30;

  // A table that has become this sparse shrinks, unless it is small anyway.
  private static final int MAX_SLOTS_PER_INSTANCE = 64;
  private static final int MIN_SHRUNK_LENGTH = 256;

  /** A hash table with linear probing, at most half full. */
  private @Nullable Object[] instances;

  /** The hash of the instance in each slot. No hash is zero, so zero marks an empty slot. */
  private int[] hashes;

  private int distinct;

  /** For each of the few instances that occur more than once, the number of extra occurrences. */
  private @Nullable Map<Object, Integer> repeats;

  IdentityCounts(int expected) {
    instances =
        new Object[(int) Math.min(MAX_LENGTH, Long.highestOneBit(4L * Math.max(2, expected) - 1))];
    hashes = new int[instances.length];
  }

  int count(Object instance) {
    if (hashes[slotOf(instance, hash(instance))] == 0) {
      return 0;
    }
    return repeats == null ? 1 : 1 + repeats.getOrDefault(instance, 0);
  }

  List<Object> instances() {
    return Arrays.stream(instances).filter(Objects::nonNull).toList();
  }

  void add(Object instance) {
    if (distinct >= hashes.length / 2) {
      grow();
    }
    int hash = hash(instance);
    int slot = slotOf(instance, hash);
    if (hashes[slot] == 0) {
      instances[slot] = instance;
      hashes[slot] = hash;
      distinct++;
    } else {
      if (repeats == null) {
        repeats = new IdentityHashMap<>(2);
      }
      repeats.merge(instance, 1, Integer::sum);
    }
  }

  /** Removes one occurrence, and returns whether another remains. */
  @CanIgnoreReturnValue
  boolean remove(Object instance) {
    if (repeats != null && repeats.containsKey(instance)) {
      repeats.computeIfPresent(instance, (same, count) -> count == 1 ? null : count - 1);
      repeats = repeats.isEmpty() ? null : repeats;
      return true;
    }
    int slot = slotOf(instance, hash(instance));
    if (hashes[slot] != 0) {
      vacate(slot);
      if (distinct < hashes.length / MAX_SLOTS_PER_INSTANCE && hashes.length > MIN_SHRUNK_LENGTH) {
        resize(hashes.length / 16);
      }
    }
    return false;
  }

  /**
   * Empties a slot. A search stops at an empty slot, so each later instance that a search would no
   * longer reach is moved back into the gap.
   */
  private void vacate(int slot) {
    int mask = hashes.length - 1;
    int gap = slot;
    for (int next = (gap + 1) & mask; hashes[next] != 0; next = (next + 1) & mask) {
      if (((next - hashes[next]) & mask) >= ((next - gap) & mask)) {
        instances[gap] = instances[next];
        hashes[gap] = hashes[next];
        gap = next;
      }
    }
    instances[gap] = null;
    hashes[gap] = 0;
    distinct--;
  }

  private int slotOf(@Nullable Object instance, int hash) {
    int mask = hashes.length - 1;
    int slot = hash & mask;
    while (hashes[slot] != 0 && (hashes[slot] != hash || instances[slot] != instance)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    if (hashes.length == MAX_LENGTH) {
      throw new OutOfMemoryError("Too many resources to index");
    }
    resize(2 * hashes.length);
  }

  private void resize(int length) {
    @Nullable Object[] oldInstances = instances;
    int[] oldHashes = hashes;
    @Nullable Object[] newInstances = new Object[length];
    hashes = new int[newInstances.length];
    instances = newInstances;
    for (int old = 0; old < oldHashes.length; old++) {
      if (oldHashes[old] != 0) {
        int slot = slotOf(oldInstances[old], oldHashes[old]);
        instances[slot] = oldInstances[old];
        hashes[slot] = oldHashes[old];
      }
    }
  }

  private static int hash(Object instance) {
    return System.identityHashCode(instance) | Integer.MIN_VALUE;
  }
}
