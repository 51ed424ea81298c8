package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Collection;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.jspecify.annotations.Nullable;

/**
 * An {@link OwningMultimap}, or a live part of one.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public interface OwningMultimapView<K, V> {
  /** Returns the number of values, under all keys. */
  int size();

  /** Returns whether there are no values. */
  boolean isEmpty();

  /** Returns whether a key has any value. */
  boolean containsKey(@Nullable Object key);

  /** Returns whether any key has an equal value. */
  boolean containsValue(@Nullable Object value);

  /** Returns whether a key has an equal value. */
  boolean containsEntry(@Nullable Object key, @Nullable Object value);

  /** Returns the number of a key's values. */
  int count(@Nullable Object key);

  /** Returns a key's values as a live list, which can be added to even if the key is absent. */
  OwningListView<V> get(K key);

  /** Returns a live view of the keys. Removing a key disposes all its values. */
  Set<K> keySet();

  /** Returns a live view of all values, key by key, which can be a transfer's source. */
  OwningView<V> values();

  /** Lends each key and value to an action, key by key. */
  void forEach(BiConsumer<? super K, ? super V> action);

  /**
   * Appends a value to a key's list and takes ownership of it, unless this throws.
   *
   * @return true
   */
  boolean put(K key, V value);

  /**
   * Appends values to a key's list, as {@link OwningView#addAll} does.
   *
   * @return whether there were any
   */
  boolean putAll(K key, Collection<? extends V> values);

  /**
   * Removes and disposes the first of a key's values that equals {@code value}.
   *
   * @return whether there was one
   */
  boolean remove(@Nullable Object key, @Nullable Object value);

  /**
   * Removes a key and disposes all its values.
   *
   * @return how many there were
   */
  int erase(@Nullable Object key);

  /**
   * Removes a key and moves all its values to a new list, which the caller owns.
   *
   * @throws OwnershipException if a disposable value is also stored under another key
   */
  @CheckReturnValue
  OwningList<V> release(@Nullable Object key);

  /** Removes all keys and disposes their values. The multimap stays usable. */
  void clear();

  /**
   * Returns a live Eclipse Collections view. Its mutators follow the ownership rule: {@code
   * removeAll} and {@code replaceValues} return the old values, which the caller then owns.
   */
  MutableListMultimap<K, V> asRich();
}
