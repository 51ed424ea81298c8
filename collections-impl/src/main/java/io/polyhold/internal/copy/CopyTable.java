package io.polyhold.internal.copy;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * An identity map from each original that a deep copy has reached to its copy and that copy's
 * state. An entry is known by its number, counted from 0 in the order of insertion. The {@linkplain
 * io.polyhold.internal.copy package's design note} explains the states.
 */
final class CopyTable {
  /** The entry has just been made. */
  static final byte NEW = 0;

  /** The copy cannot exist until it has its parts, or until the user's copier returns. */
  static final byte UNBUILT = 1;

  /** Like {@link #UNBUILT}, and some holder is waiting for the copy. */
  static final byte AWAITED = 2;

  /** The copy has been allocated early by {@link ElementLayout}, and nothing is filling it yet. */
  static final byte RESERVED = 3;

  /** The copy exists and may be referred to, but does not have all its parts. */
  static final byte OPEN = 4;

  /** The copy has all its parts. */
  static final byte DONE = 5;

  /** The entry number in a frame of roots, which has no entry. */
  static final int ABSENT = -1;

  private static final int FIRST_CAPACITY = 32;

  /** Each original, followed by its copy. Until a copy exists, the original is in both places. */
  private final Chunks pairs = new Chunks(2 * FIRST_CAPACITY);

  private int[] hashes = new int[FIRST_CAPACITY];
  private byte[] states = new byte[hashes.length];
  private int size;

  /**
   * The hash table: linear probing, at most half full, with 0 for an empty slot. A slot's low bits
   * (as many as index this array) hold an entry's number plus one. Its high bits hold the high bits
   * of the entry's hash, so that most mismatches are rejected without the cache miss of reading the
   * entry.
   */
  private int[] slots = new int[2 * hashes.length];

  private record Run(Object[] originals, Object[] copies, int from) {}

  /** The runs that {@link #defer} took. A run gets entries once its class is looked up. */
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
      // If the high bits of the hashes agree, they cancel out and leave the entry's number.
      int entry = (found ^ (hash & ~mask)) - 1;
      if ((entry & ~mask) == 0 && original(entry) == original) {
        return entry;
      }
    }
  }

  /**
   * Adds an entry, and returns its number. {@code vacancy} must come from the latest {@link #find}.
   */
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

  /** Returns an extra entry, which {@link #find} never returns, for an object's second copy. */
  int enterAgain(Object original) {
    return append(original, 0, original, NEW);
  }

  /** Records a finished copy of an object, unless another copy of the object is under way. */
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

  /** Never returns zero, which in {@link #hashes} marks an entry made by {@link #enterAgain}. */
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

  // A run of objects of one class that have no parts can be copied without entries. The entries are
  // needed only if the walk later reaches an instance of that class, and are added then.

  /**
   * Returns whether some instances of one class are distinct, and the table has no instance of that
   * class yet. Returns false without looking if the table has more entries than there are
   * instances.
   */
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
    return Repeats.areDistinct(originals);
  }

  /**
   * Records, without adding entries yet, that {@code copies[from + i]} is the copy of {@code
   * originals[i]}. The table keeps both arrays.
   */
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
