package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Map;
import java.util.function.Function;

/**
 * A map that owns its values: it disposes each exactly once, copies them deeply, and transfers them
 * without copying. Keys are never disposed, and only deep handlers copy them.
 *
 * <p>A transfer leaves a value in the source if this map already has its key, and fails as {@link
 * OwningCollection#transferFrom(OwningView)} does.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public interface OwningMap<K, V> extends OwningMapView<K, V>, Owner, Clonable<OwningMap<K, V>> {
  /**
   * Stores a value if the key is absent, and takes ownership whatever happens: a value that cannot
   * be stored is disposed, unless this map already holds that very instance.
   *
   * @return whether it was stored
   */
  boolean adopt(K key, V value);

  /**
   * Stores a deep copy of a value, as {@link #overwrite} would: the key's old value is disposed.
   * The original stays with its owner.
   *
   * @return whether the key was absent
   * @throws CopyException if the value cannot be copied
   */
  boolean putCopy(K key, V original);

  /**
   * Moves the entries of another map or view here.
   *
   * @return the number of values moved
   */
  int transferFrom(OwningMapView<? extends K, ? extends V> source);

  /**
   * Moves the first value of each of a multimap's keys here.
   *
   * @return the number of values moved
   */
  int transferFrom(OwningMultimap<? extends K, ? extends V> source);

  /**
   * Moves the elements of any container or view here, under the keys that a function gives them.
   *
   * @return the number of values moved
   */
  <S extends V> int transferFrom(OwningView<S> source, Function<? super S, ? extends K> keyOf);

  /**
   * Moves one key's value from another map or view here.
   *
   * @return whether it moved
   */
  boolean transferKey(K key, OwningMapView<? extends K, ? extends V> source);

  /**
   * Empties this map into a plain one with the same iteration order. The caller now owns the values
   * and must dispose them.
   */
  @CheckReturnValue
  Map<K, V> disown();

  /**
   * Returns a map of the same kind, which the caller owns, with the same keys, handlers and order
   * and a deep copy of each value.
   *
   * @throws CopyException if a value cannot be copied
   */
  @Override
  @CheckReturnValue
  OwningMap<K, V> copy();

  /** Returns the handlers that copy and dispose the values. */
  Handlers handlers();

  /** Returns whether this map is closed. */
  boolean isClosed();

  /**
   * Disposes all values, last first. The map then reads as empty, and insertions throw {@link
   * IllegalStateException}. A second call does nothing.
   *
   * @throws DisposalException if disposing failed; the map is closed all the same
   */
  @Override
  void close();
}
