package io.polyhold.internal.classifier.segment;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.Handlers;
import io.polyhold.internal.classifier.storage.Storage;
import io.polyhold.internal.iterator.OwnedEntry;
import io.polyhold.internal.store.PackingMap;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.BitSet;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A map whose values are in segments. All its views iterate segment by segment. */
public final class KeyedStore<K, V> extends AbstractMap<K, V> implements PackingMap {
  private final KeyIndex<K> keys = new KeyIndex<>();
  public final SegmentTable table;
  private final SegmentRange<V> values;

  /** Creates a store that packs the records that these handlers allow. With null, it packs none. */
  public KeyedStore(@Nullable Handlers packing) {
    table =
        new SegmentTable(packing) {
          @Override
          protected SegmentArray newSegment(Class<?> type, Storage storage) {
            return new KeyedSegment(type, this, storage, keys);
          }

          @Override
          void renumbered(SegmentArray segment) {
            ((KeyedSegment) segment).rebind(0, segment.size);
          }

          @Override
          void clear() {
            keys.clear();
            super.clear();
          }
        };
    values = SegmentRange.whole(table);
  }

  @Override
  public int size() {
    return table.size;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return find(key) != KeyIndex.NONE;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    int entry = find(key);
    return entry == KeyIndex.NONE ? null : valueOf(entry);
  }

  private int find(@Nullable Object key) {
    return key == null ? KeyIndex.NONE : keys.find(key, KeyIndex.hash(key));
  }

  K keyOf(int entry) {
    return keys.keyOf(entry);
  }

  @SuppressWarnings("unchecked") // The segments hold only values.
  V valueOf(int entry) {
    return (V) table.segments[keys.segmentOf(entry)].lookUp(keys.indexOf(entry));
  }

  private KeyedSegment segmentOf(int entry) {
    return (KeyedSegment) table.segments[keys.segmentOf(entry)];
  }

  @Override
  public @Nullable V put(K key, V value) {
    int present = insert(key, value);
    return present == KeyIndex.NONE ? null : exchange(present, value);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    int present = insert(key, value);
    return present == KeyIndex.NONE ? null : valueOf(present);
  }

  /** Returns whether the key was absent. Unlike {@link #putIfAbsent}, this reads no old value. */
  public boolean insertIfAbsent(K key, V value) {
    return insert(key, value) == KeyIndex.NONE;
  }

  /**
   * Inserts an entry and returns {@link KeyIndex#NONE} if the key is absent. Otherwise returns the
   * key's existing entry.
   */
  private int insert(K key, V value) {
    int hash = KeyIndex.hash(key);
    int present = keys.find(key, hash);
    if (present == KeyIndex.NONE) {
      KeyedSegment segment = append(value);
      int index = segment.size - 1;
      try {
        segment.bind(index, keys.add(key, hash));
      } catch (Throwable failure) {
        segment.truncate(index);
        throw failure;
      }
    }
    return present;
  }

  private KeyedSegment append(Object value) {
    KeyedSegment segment = (KeyedSegment) table.findOrCreate(value.getClass());
    segment.append(value);
    return segment;
  }

  private V exchange(int entry, V value) {
    V old = valueOf(entry);
    setValue(entry, value);
    return old;
  }

  /** Gives an entry a new value, which may belong to another segment. */
  void setValue(int entry, Object value) {
    KeyedSegment segment = segmentOf(entry);
    int index = keys.indexOf(entry);
    if (value.getClass() == segment.type) {
      segment.set(index, value);
    } else {
      KeyedSegment target = append(value);
      segment.detach(index);
      target.bind(target.size - 1, entry);
    }
  }

  /**
   * Looks a present key up only once. A second lookup could throw after the function has taken
   * ownership of the old value.
   */
  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    int entry = find(key);
    boolean present = entry != KeyIndex.NONE;
    V result = function.apply(key, present ? valueOf(entry) : null);
    if (present && result == null) {
      segmentOf(entry).removeOne(keys.indexOf(entry));
    } else if (present) {
      setValue(entry, requireNonNull(result));
    } else if (result != null) {
      put(key, result);
    }
    return result;
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    int entry = find(key);
    if (entry == KeyIndex.NONE) {
      return null;
    }
    KeyedSegment segment = segmentOf(entry);
    int index = keys.indexOf(entry);
    V removed = valueOf(entry);
    keys.remove(entry);
    segment.detach(index);
    return removed;
  }

  @Override
  public boolean hasPacked(@Nullable Object key) {
    int entry = find(key);
    return entry != KeyIndex.NONE && segmentOf(entry).isPacked();
  }

  @Override
  public boolean removeIfPacked(@Nullable Object key) {
    int entry = find(key);
    if (entry == KeyIndex.NONE || !segmentOf(entry).isPacked()) {
      return false;
    }
    segmentOf(entry).removeOne(keys.indexOf(entry));
    return true;
  }

  public boolean replaceIfPacked(K key, V value) {
    int entry = find(key);
    if (entry == KeyIndex.NONE || !segmentOf(entry).isPacked()) {
      return false;
    }
    setValue(entry, value);
    return true;
  }

  @Override
  public SegmentRange<V> values() {
    return values;
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return table.size;
      }

      @Override
      public Iterator<Entry<K, V>> iterator() {
        RangeCursor<V> cursor = values.iterator();
        return new Iterator<>() {
          @Override
          public boolean hasNext() {
            return cursor.hasNext();
          }

          @Override
          public Entry<K, V> next() {
            int index = cursor.advance();
            return new LiveEntry(((KeyedSegment) cursor.currentSegment()).entryAt(index));
          }

          @Override
          public void remove() {
            cursor.remove();
          }
        };
      }
    };
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    BiConsumer<Object, Object> erased = SegmentRange.erased(action);
    for (SegmentArray segment : table.segments) {
      if (segment.size > 0) {
        segment
            .loopFor(action, segment.size)
            .forEachEntry(segment, ((KeyedSegment) segment).keys(), 0, segment.size, table, erased);
      }
    }
  }

  /**
   * Returns the positions of the entries that match. The function {@code entries} makes the entry
   * object that the predicate sees.
   */
  public BitSet select(
      BiFunction<K, V, OwnedEntry<K, V>> entries, Predicate<? super Entry<K, V>> which) {
    return values.marked(
        (segment, words, offset) ->
            segment
                .loopFor(which, segment.size)
                .markEntries(
                    segment,
                    ((KeyedSegment) segment).keys(),
                    0,
                    segment.size,
                    table,
                    SegmentRange.erased(entries),
                    SegmentRange.erased(which),
                    words,
                    offset));
  }

  public K keyAt(SegmentArray segment, int index) {
    return keys.keyOf(((KeyedSegment) segment).entryAt(index));
  }

  /** Returns whether each key still leads to its own entry. It builds no packed value. */
  public boolean findsEveryKey() {
    for (SegmentArray segment : table.segments) {
      for (int index = 0; index < segment.size; index++) {
        int entry = ((KeyedSegment) segment).entryAt(index);
        if (find(keys.keyOf(entry)) != entry) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Copies another store's keys into this empty store. The caller must then copy the segments, and
   * call {@link #copyEntries} for each.
   */
  public void copyKeysOf(KeyedStore<K, V> original) {
    keys.copyFrom(original.keys);
  }

  /** Gives the copy of a segment the same entries as the original. See {@link #copyKeysOf}. */
  public static void copyEntries(SegmentArray segment, SegmentArray copy) {
    ((KeyedSegment) copy).copyEntries((KeyedSegment) segment);
  }

  /** Frees the unused capacity of the segments and of the keys. */
  public void trimToSize() {
    table.trimToSize();
    int[] renumbered = keys.trimTo(table.size);
    for (SegmentArray segment : table.segments) {
      KeyedSegment keyed = (KeyedSegment) segment;
      for (int index = 0; index < segment.size; index++) {
        keyed.bind(index, renumbered[keyed.entryAt(index)]);
      }
    }
  }

  /**
   * A map entry that is valid until its key is removed. It reads its value only when asked, because
   * reading a packed value builds a record.
   */
  private final class LiveEntry implements Entry<K, V> {
    private int entry;
    private final K key;

    LiveEntry(int entry) {
      this.entry = entry;
      this.key = keys.keyOf(entry);
    }

    private int checkedEntry() {
      if (entry >= keys.byEntry().length || keys.keyOf(entry) != key) {
        entry = find(key); // Trimming renumbers the entries.
      }
      if (entry == KeyIndex.NONE) {
        throw new ConcurrentModificationException("The key " + key + " has been removed");
      }
      return entry;
    }

    @Override
    public K getKey() {
      return key;
    }

    @Override
    public V getValue() {
      return valueOf(checkedEntry());
    }

    @Override
    public V setValue(V value) {
      return exchange(checkedEntry(), value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return Map.entry(key, getValue()).equals(other);
    }

    @Override
    public int hashCode() {
      return key.hashCode() ^ getValue().hashCode();
    }
  }
}
