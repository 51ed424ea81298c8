package io.polyhold.internal.copy;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An identity map from each original that a walker has reached to its copy and that copy's state.
 * An entry is known by its number, counted from 0 in the order of insertion. The {@linkplain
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

  /** Like {@link #DONE}, and so is everything that the copy reaches. It may be hashed at once. */
  static final byte SETTLED = 6;

  private static final int[] NONE = {};

  /**
   * Up to this many entries are found by a search. That is faster than hashing, since the JVM is
   * slow to give an object its first identity hash code, and the originals are often fresh copies.
   */
  static final int SEARCHED = 64;

  /** Each original, followed by its copy. Until a copy exists, the original is in both places. */
  private final Chunks pairs;

  private byte[] states = new byte[SEARCHED];
  private int size;

  /** Each entry's hash, or 0 for an object's second entry. Empty while the entries are searched. */
  private int[] hashes = NONE;

  /**
   * The hash table: linear probing, at most half full, with 0 for an empty slot. A slot's low bits
   * (as many as index this array) hold an entry's number plus one. Its high bits hold the high bits
   * of the entry's hash, so that most mismatches are rejected without the cache miss of reading the
   * entry.
   */
  private int[] slots = NONE;

  private record Run(Object[] originals, Object[] copies, int from) {}

  /** The runs that {@link #defer} took. A run gets entries once its class is looked up. */
  private @Nullable Map<Class<?>, Run> deferred;

  CopyTable(int expectedSize) {
    pairs = new Chunks(2 * expectedSize);
  }

  int size() {
    return size;
  }

  /** Empties the table, unless it has grown a hash index, and returns whether it did. */
  boolean tryClear() {
    if (size < SEARCHED) {
      size = 0;
      pairs.truncate(0);
    }
    return size == 0;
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
    if (deferred != null) {
      enterDeferred(deferred, original.getClass());
    }
    return size < SEARCHED ? pairs.indexOfPair(original) : lookUp(original);
  }

  private int lookUp(Object original) {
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
    if (size >= SEARCHED) {
      hashes[size] = hash(original);
      slots[~vacancy] = (hashes[size] & -slots.length) | (size + 1);
    }
    return append(original, copy, state);
  }

  /** Like {@link #add}, for an object that is known to have no entry. */
  @CanIgnoreReturnValue
  int addNew(Object original, Object copy, byte state) {
    return add(size < SEARCHED ? -1 : lookUp(original), original, copy, state);
  }

  /** Returns the copy of an object, or the object itself if it has none. */
  Object counterpart(Object original) {
    int entry = find(original);
    return entry < 0 ? original : copy(entry);
  }

  /** Returns whether an object has a copy other than itself, or is about to get one. */
  boolean isDuplicated(Object original) {
    int entry = find(original);
    return entry >= 0 && (states[entry] < DONE || copy(entry) != original);
  }

  /** Returns an object's entry, which is {@link #NEW} if it had none. */
  int enter(Object original) {
    int entry = find(original);
    return entry >= 0 ? entry : add(entry, original, original, NEW);
  }

  /** Returns an extra entry, which {@link #find} never returns, for an object's second copy. */
  int enterAgain(Object original) {
    return append(original, original, NEW);
  }

  /** Records a finished copy of an object, unless another copy of the object is under way. */
  void put(Object original, Object copy) {
    int entry = enter(original);
    if (states[entry] == NEW || states[entry] >= DONE) {
      set(entry, copy, DONE);
    }
  }

  private int append(Object original, Object copy, byte state) {
    int entry = size;
    pairs.addPair(original, copy);
    states[entry] = state;
    size = entry + 1;
    if (size == states.length) {
      grow();
    }
    return entry;
  }

  /** Never returns zero, which in {@link #hashes} marks an entry made by {@link #enterAgain}. */
  private static int hash(Object original) {
    return System.identityHashCode(original) | Integer.MIN_VALUE;
  }

  private void grow() {
    // Long steps at first, since each rehashes all the entries.
    int capacity = Math.multiplyExact(size, size == SEARCHED ? 8 : size < (1 << 16) ? 4 : 2);
    int[] table = new int[Math.multiplyExact(capacity, 2)];
    int mask = table.length - 1;
    int[] known = size == SEARCHED ? firstHashes() : hashes;
    for (int entry = 0; entry < known.length; entry++) {
      int hash = known[entry];
      if (hash != 0) {
        int slot = hash & mask;
        while (table[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        table[slot] = (hash & ~mask) | (entry + 1);
      }
    }
    hashes = Arrays.copyOf(known, capacity);
    states = Arrays.copyOf(states, capacity);
    slots = table;
  }

  /** An object's second entry gets a hash too. It lands behind the first, and so is never found. */
  private int[] firstHashes() {
    int[] first = new int[SEARCHED];
    Arrays.setAll(first, entry -> hash(original(entry)));
    return first;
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
    if (size > originals.length || (deferred != null && deferred.containsKey(type))) {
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
    deferred = deferred != null ? deferred : new IdentityHashMap<>(2);
    deferred.put(originals[0].getClass(), new Run(originals, copies, from));
  }

  private void enterDeferred(Map<Class<?>, Run> runs, Class<?> type) {
    Run run = runs.remove(type);
    deferred = runs.isEmpty() ? null : runs;
    for (int i = 0; run != null && i < run.originals().length; i++) {
      put(run.originals()[i], run.copies()[run.from() + i]);
    }
  }
}
