package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.jspecify.annotations.Nullable;

/**
 * A map from each key to a list of values, which it owns under the <a
 * href="package-summary.html#rule">ownership rule</a>. A key is present while it has a value. Two
 * multimaps are equal when they have the same keys and equal lists.
 *
 * <p>Transfers append, and fail as {@link OwningCollection#transferFrom(OwningView)} does.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public interface OwningMultimap<K, V> extends AutoCloseable, Clonable<OwningMultimap<K, V>> {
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
   * Appends a value, and takes ownership whatever happens: one that cannot be stored is disposed,
   * unless this multimap already holds that very instance.
   *
   * @return true
   */
  boolean adopt(K key, V value);

  /**
   * Appends a deep copy of a value. The original stays with its owner.
   *
   * @return true
   * @throws CopyException if the value cannot be copied
   */
  boolean putCopy(K key, V original);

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
   * Moves all entries of another multimap here.
   *
   * @return the number of values moved
   */
  int transferFrom(OwningMultimap<? extends K, ? extends V> source);

  /**
   * Moves all entries of a map or view here.
   *
   * @return the number of values moved
   */
  int transferFrom(OwningMapView<? extends K, ? extends V> source);

  /**
   * Moves the elements of any container or view here, under the keys that a function gives them.
   *
   * @return the number of values moved
   */
  <S extends V> int transferFrom(OwningView<S> source, Function<? super S, ? extends K> keyOf);

  /**
   * Moves all values of one key from another multimap here.
   *
   * @return the number of values moved
   */
  int transferKey(K key, OwningMultimap<? extends K, ? extends V> source);

  /**
   * Empties this multimap into a plain map of lists with the same iteration order. The caller now
   * owns the values and must dispose them.
   */
  @CheckReturnValue
  Map<K, List<V>> disown();

  /**
   * Returns a multimap of the same kind, which the caller owns, with the same keys, handlers and
   * order and a deep copy of each value.
   *
   * @throws CopyException if a value cannot be copied
   */
  @Override
  @CheckReturnValue
  OwningMultimap<K, V> copy();

  /**
   * Returns a live Eclipse Collections view. Its mutators follow the ownership rule: {@code
   * removeAll} and {@code replaceValues} return the old values, which the caller then owns.
   */
  MutableListMultimap<K, V> asRich();

  /** Returns the handlers that copy and dispose the values. */
  Handlers handlers();

  /** Returns whether this multimap is closed. */
  boolean isClosed();

  /**
   * Disposes all values, last first. The multimap then reads as empty, and insertions throw {@link
   * IllegalStateException}. A second call does nothing.
   *
   * @throws DisposalException if disposing failed; the multimap is closed all the same
   */
  @Override
  void close();
}
