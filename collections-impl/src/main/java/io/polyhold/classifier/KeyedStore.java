package io.polyhold.classifier;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A map whose values are in segments. A hash map finds each key's entry, and the entry knows its
 * place, so removal can fill the gap with the segment's last element. All views iterate by segment.
 */
final class KeyedStore<K, V> extends AbstractMap<K, V> {
  private final Map<K, Place> places = new HashMap<>();

  final SegmentTable table =
      new SegmentTable() {
        @Override
        SegmentArray newSegment(Class<?> type) {
          return new KeyedSegment(type, this);
        }

        @Override
        void clear() {
          places.clear();
          super.clear();
        }
      };

  private final SegmentRange<V> values = SegmentRange.whole(table);

  @Override
  public int size() {
    return table.size;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return places.containsKey(key);
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    Place place = places.get(key);
    return place == null ? null : place.value;
  }

  @Override
  public @Nullable V put(K key, V value) {
    Place present = insert(key, value);
    return present == null ? null : present.setValue(value);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    Place present = insert(key, value);
    return present == null ? null : present.value;
  }

  /** Inserts an entry if the key is absent, and otherwise returns the key's. */
  private @Nullable Place insert(K key, V value) {
    Place place = new Place(key, value);
    Place present = places.putIfAbsent(key, place);
    if (present == null) {
      segmentOf(value).append(place);
    }
    return present;
  }

  /** Looks the key up only before the function runs, if it is present and stays so. */
  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Place place = places.get(key);
    V result = function.apply(key, place == null ? null : place.value);
    if (result == null) {
      remove(key);
    } else if (place == null) {
      put(key, result);
    } else {
      place.setValue(result);
    }
    return result;
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    Place place = places.remove(key);
    if (place == null) {
      return null;
    }
    segmentOf(place.value).fillGap(place.index);
    return place.value;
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
        SegmentRange<V>.Walker walker = values.iterator();
        return new Iterator<>() {
          @Override
          public boolean hasNext() {
            return walker.hasNext();
          }

          @Override
          public Entry<K, V> next() {
            walker.next();
            return keyed(walker.currentSegment()).members.get(walker.currentIndex());
          }

          @Override
          public void remove() {
            walker.remove();
          }
        };
      }
    };
  }

  List<K> keysIn(SegmentArray segment) {
    return keyed(segment).members.stream().map(Place::getKey).toList();
  }

  private KeyedSegment segmentOf(V value) {
    return keyed(table.findOrCreate(value.getClass()));
  }

  @SuppressWarnings("unchecked") // This store's table makes no other kind.
  private KeyedSegment keyed(SegmentArray segment) {
    return (KeyedSegment) segment;
  }

  /** An entry, whose value is also at {@code index} in the segment of its class. */
  private final class Place implements Entry<K, V> {
    final K key;
    V value;
    int index;

    Place(K key, V value) {
      this.key = key;
      this.value = value;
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
      if (newValue.getClass() == old.getClass()) {
        segmentOf(old).items[index] = newValue;
      } else {
        segmentOf(old).fillGap(index);
        segmentOf(newValue).append(this);
      }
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
  }

  private final class KeyedSegment extends SegmentArray {
    /** The entry of each element. */
    private final ArrayList<Place> members = new ArrayList<>();

    KeyedSegment(Class<?> type, SegmentTable table) {
      super(type, table);
    }

    void append(Place place) {
      place.index = size;
      members.add(place);
      append(place.value);
    }

    void fillGap(int index) {
      move(size - 1, index);
      members.remove(size - 1);
      super.truncate(size - 1);
    }

    @Override
    void removeOne(int index) {
      forget(index);
      fillGap(index);
    }

    @Override
    void forget(int index) {
      K key = members.get(index).key;
      if (places.remove(key) == null) {
        throw new IllegalStateException(
            "Cannot find the key " + key + ": keys must not change while stored");
      }
    }

    @Override
    void move(int from, int to) {
      super.move(from, to);
      Place moved = members.get(from);
      moved.index = to;
      members.set(to, moved);
    }

    @Override
    void truncate(int newSize) {
      members.subList(newSize, size).clear();
      super.truncate(newSize);
    }

    @Override
    void replaceContents(Object[] elements) {
      super.replaceContents(elements);
      members.forEach(place -> place.value = values.elementAt(this, place.index));
    }

    @Override
    void setCapacity(int capacity) {
      super.setCapacity(capacity);
      if (capacity == size) {
        members.trimToSize();
      }
    }
  }
}
