package io.polyhold.internal.copy;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;

/** Each original that a deep copy has reached, by identity, with its copy. Entries are numbered. */
final class CopyTable {
  /** The entry has just been made. */
  static final byte NEW = 0;

  /** The copy cannot exist until it has its parts, or until the user's copier returns. */
  static final byte UNBUILT = 1;

  /** The same, and some holder waits for it. */
  static final byte AWAITED = 2;

  /** The copy has been allocated in its place among its neighbours, but nobody is filling it. */
  static final byte RESERVED = 3;

  static final byte OPEN = 4;
  static final byte DONE = 5;

  static final int ABSENT = -1;

  private static final int FIRST_CAPACITY = 32;

  /** Each original, and then its copy, which is the original until there is one. */
  private final Chunks pairs = new Chunks(2 * FIRST_CAPACITY);

  private int[] hashes = new int[FIRST_CAPACITY];
  private byte[] states = new byte[hashes.length];
  private int size;

  /**
   * Linear probing, at most half full. A slot has an entry's number plus one in the bits that index
   * this array, and the rest of its hash above them, so that a mismatch seldom costs a cache miss.
   */
  private int[] slots = new int[2 * hashes.length];

  private record Run(Object[] originals, Object[] copies, int from) {}

  /** Copies that get their entries only if something asks for an instance of their class. */
  private final Map<Class<?>, Run> deferred = new IdentityHashMap<>(2);

  private boolean hasDeferred;

  int size() {
    return size;
  }

  Object original(int entry) {
    return pairs.get(2 * entry);
  }

  Object copy(int entry) {
    return pairs.get(2 * entry + 1);
  }

  byte state(int entry) {
    return states[entry];
  }

  void setState(int entry, byte state) {
    states[entry] = state;
  }

  void set(int entry, Object copy, byte state) {
    pairs.set(2 * entry + 1, copy);
    states[entry] = state;
  }

  /** Returns an object's entry, or else a negative number that {@link #add} can use. */
  int find(Object original) {
    if (hasDeferred) {
      enterDeferred(original.getClass());
    }
    int hash = hash(original);
    int[] table = slots;
    int mask = table.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      int found = table[slot];
      if (found == 0) {
        return ~slot;
      }
      // Where the hashes agree, this is the entry.
      int entry = (found ^ (hash & ~mask)) - 1;
      if ((entry & ~mask) == 0 && original(entry) == original) {
        return entry;
      }
    }
  }

  /** Makes the entry that the latest search did not find, and returns it. */
  @CanIgnoreReturnValue
  int add(int vacancy, Object original, Object copy, byte state) {
    int hash = hash(original);
    slots[~vacancy] = (hash & -slots.length) | (size + 1);
    return append(original, hash, copy, state);
  }

  /** Returns the copy of an object, or the object itself if it has none. */
  Object counterpart(Object original) {
    int entry = find(original);
    return entry < 0 ? original : copy(entry);
  }

  /** Returns an object's entry, which is {@link #NEW} if it had none. */
  int enter(Object original) {
    int entry = find(original);
    return entry >= 0 ? entry : add(entry, original, original, NEW);
  }

  /** Returns a new entry that no search finds. */
  int enterAgain(Object original) {
    return append(original, 0, original, NEW);
  }

  /** Gives an object a finished copy, unless one is being made. */
  void put(Object original, Object copy) {
    int entry = enter(original);
    if (states[entry] == NEW || states[entry] == DONE) {
      set(entry, copy, DONE);
    }
  }

  private int append(Object original, int hash, Object copy, byte state) {
    int entry = size;
    pairs.addPair(original, copy);
    hashes[entry] = hash;
    states[entry] = state;
    size = entry + 1;
    if (size == hashes.length) {
      grow();
    }
    return entry;
  }

  /** Never zero. */
  private static int hash(Object original) {
    return System.identityHashCode(original) | Integer.MIN_VALUE;
  }

  private void grow() {
    int capacity = Math.multiplyExact(size, size < (1 << 16) ? 4 : 2);
    int[] table = new int[Math.multiplyExact(capacity, 2)];
    int mask = table.length - 1;
    for (int entry = 0; entry < size; entry++) {
      int hash = hashes[entry];
      if (hash != 0) {
        int slot = hash & mask;
        while (table[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        table[slot] = (hash & ~mask) | (entry + 1);
      }
    }
    hashes = Arrays.copyOf(hashes, capacity);
    states = Arrays.copyOf(states, capacity);
    slots = table;
  }

  // A run of objects of one class that refer to nothing needs no entries, unless one is reached
  // again.

  /** Returns whether some instances of one class are distinct, and the first of it to be met. */
  boolean areNew(Object[] originals) {
    Class<?> type = originals[0].getClass();
    if (size > originals.length || deferred.containsKey(type)) {
      return false;
    }
    for (int entry = 0; entry < size; entry++) {
      if (original(entry).getClass() == type) {
        return false;
      }
    }
    return Repeats.areAbsent(originals);
  }

  /** Keeps both arrays. The copies begin at an index. */
  void defer(Object[] originals, Object[] copies, int from) {
    deferred.put(originals[0].getClass(), new Run(originals, copies, from));
    hasDeferred = true;
  }

  private void enterDeferred(Class<?> type) {
    Run run = deferred.remove(type);
    hasDeferred = !deferred.isEmpty();
    for (int i = 0; run != null && i < run.originals().length; i++) {
      put(run.originals()[i], run.copies()[run.from() + i]);
    }
  }
}
