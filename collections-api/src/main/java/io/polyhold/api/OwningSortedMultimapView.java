package io.polyhold.api;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A multimap with sorted keys, or a live range of one. A range includes its lower bound and
 * excludes its upper one. Inserting outside it is an {@link IllegalArgumentException}. Its {@code
 * size} takes time linear in its keys.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public interface OwningSortedMultimapView<K, V> extends OwningMultimapView<K, V> {
  /** Returns the comparator of the keys, or null for natural order. */
  @Nullable Comparator<? super K> comparator();

  /**
   * Returns the first key.
   *
   * @throws java.util.NoSuchElementException if there is none
   */
  K firstKey();

  /**
   * Returns the last key.
   *
   * @throws java.util.NoSuchElementException if there is none
   */
  K lastKey();

  /** Returns the first key that is not below the given one, or null. */
  @Nullable K ceilingKey(K key);

  /** Returns the last key that is not above the given one, or null. */
  @Nullable K floorKey(K key);

  /** Returns the entries whose keys are below {@code to}. */
  OwningSortedMultimapView<K, V> headMultimap(K to);

  /** Returns the entries from the key {@code from} on. */
  OwningSortedMultimapView<K, V> tailMultimap(K from);

  /** Returns the entries from the key {@code from} on whose keys are below {@code to}. */
  OwningSortedMultimapView<K, V> subMultimap(K from, K to);

  /** Returns a live view with the keys in reverse order. Each key's values keep theirs. */
  OwningSortedMultimapView<K, V> descendingMultimap();
}
