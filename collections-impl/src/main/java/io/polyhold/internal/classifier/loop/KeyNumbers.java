package io.polyhold.internal.classifier.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the keys of a grouping from 1 up. It is a hash table with open addressing, so sparse that
 * a lookup hardly ever probes twice: a second probe would be a mispredicted branch. A key that
 * finds no room near its place goes to an ordinary hash map, which copes with colliding keys.
 */
public final class KeyNumbers {
  static final int NONE = 0;
  static final int MAX_PROBES = 8;

  /** Beyond this many slots, a smaller table saves more in cache misses than it loses in probes. */
  private static final int MAX_SPARSE_LENGTH = 1 << 13;

  // Indexed by slot.
  @Nullable Object[] keys;
  int[] hashes;
  int[] numbers;

  /** The key at which a loop has stopped. */
  @Nullable Object stranger;

  private int shift;
  private final List<Object> inOrder = new ArrayList<>();
  private @Nullable Map<Object, Integer> overflow;

  /** Creates a table for the keys of some elements. */
  public KeyNumbers(int elements) {
    allocate(Integer.highestOneBit(Math.max(16, Math.min(elements, 512))));
  }

  private void allocate(int length) {
    keys = new Object[length];
    hashes = new int[length];
    numbers = new int[length];
    shift = Integer.numberOfLeadingZeros(length) + 1;
  }

  /** Returns the greatest number. */
  public int count() {
    return inOrder.size();
  }

  public Object keyOf(int number) {
    return inOrder.get(number - 1);
  }

  /** The loops do the same. An enum's own hash code would need a call, and might collide. */
  @SuppressWarnings("EnumOrdinal")
  private static int hash(Object key) {
    return key instanceof Enum<?> constant ? constant.ordinal() : key.hashCode();
  }

  int slotOf(int hash, int probe) {
    return (((hash * 0x9E3779B9) >>> shift) + probe) & (keys.length - 1);
  }

  /** Returns the number of the key at which a loop over a class of elements has stopped. */
  public int numberStranger(Class<?> elementType) {
    Object key = stranger;
    if (key == null) {
      throw new NullPointerException(
          "The key of a %s is null: return a stand-in, such as an empty Optional"
              .formatted(elementType.getTypeName()));
    }
    int known = overflow == null ? NONE : overflow.getOrDefault(key, NONE);
    if (known != NONE) {
      return known;
    }
    inOrder.add(key);
    if (count() > keys.length >> (keys.length < MAX_SPARSE_LENGTH ? 3 : 2) && shift > 3) {
      allocate((keys.length < MAX_SPARSE_LENGTH ? 4 : 2) * keys.length);
      overflow = null;
      for (int number = 1; number < count(); number++) {
        place(number);
      }
    }
    place(count());
    return count();
  }

  private void place(int number) {
    Object key = keyOf(number);
    int hash = hash(key);
    for (int probe = 0; probe < MAX_PROBES; probe++) {
      int slot = slotOf(hash, probe);
      if (keys[slot] == null) {
        keys[slot] = key;
        hashes[slot] = hash;
        numbers[slot] = number;
        return;
      }
    }
    if (overflow == null) {
      overflow = new HashMap<>();
    }
    overflow.put(key, number);
  }
}
