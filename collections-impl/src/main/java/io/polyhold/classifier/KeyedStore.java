package io.polyhold.classifier;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A map whose values are in segments. All its views iterate segment by segment. */
final class KeyedStore<K, V> extends AbstractMap<K, V> {
  final PlaceIndex<K, V> index = new PlaceIndex<>();

  final SegmentTable table =
      new SegmentTable() {
        @Override
        SegmentArray newSegment(Class<?> type) {
          return new KeyedSegment<>(type, KeyedStore.this);
        }

        @Override
        void clear() {
          index.clear();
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
    return find(key) != null;
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    Place<K, V> place = find(key);
    return place == null ? null : place.value;
  }

  private @Nullable Place<K, V> find(@Nullable Object key) {
    return key == null ? null : index.find(key, PlaceIndex.hash(key));
  }

  @Override
  public @Nullable V put(K key, V value) {
    Place<K, V> present = insert(key, value);
    return present == null ? null : present.setValue(value);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    Place<K, V> present = insert(key, value);
    return present == null ? null : present.value;
  }

  /** Inserts an entry if the key is absent, and otherwise returns the key's. */
  private @Nullable Place<K, V> insert(K key, V value) {
    int hash = PlaceIndex.hash(key);
    Place<K, V> present = index.find(key, hash);
    if (present == null) {
      Place<K, V> place = new Place<>(key, hash, value);
      index.add(place);
      segmentOf(value).attach(place);
    }
    return present;
  }

  /** Does not look a present key up again, which could fail after the function took its value. */
  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Place<K, V> place = find(key);
    V result = function.apply(key, place == null ? null : place.value);
    if (result == null) {
      delete(place);
    } else if (place == null) {
      put(key, result);
    } else {
      place.setValue(result);
    }
    return result;
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    return delete(find(key));
  }

  @CanIgnoreReturnValue
  private @Nullable V delete(@Nullable Place<K, V> place) {
    if (place == null) {
      return null;
    }
    index.remove(place);
    place.segment.detach(place);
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
            return keyed(walker.currentSegment()).placeAt(walker.currentIndex());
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
    return IntStream.range(0, segment.size).mapToObj(i -> keyed(segment).placeAt(i).key).toList();
  }

  KeyedSegment<K, V> segmentOf(V value) {
    return keyed(table.findOrCreate(value.getClass()));
  }

  @SuppressWarnings("unchecked") // This store's table makes no other kind.
  private KeyedSegment<K, V> keyed(SegmentArray segment) {
    return (KeyedSegment<K, V>) segment;
  }
}
