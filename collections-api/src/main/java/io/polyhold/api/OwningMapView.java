package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.collections.api.map.MutableMapIterable;
import org.jspecify.annotations.Nullable;

/**
 * An owning map, or a live part of one. It owns its values, not its keys, under the <a
 * href="package-summary.html#rule">ownership rule</a>.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public interface OwningMapView<K, V> extends Map<K, V> {
  /**
   * Returns a key's value, which the map still owns.
   *
   * @throws NoSuchElementException if the key is absent
   */
  V at(K key);

  /** Stores a value and disposes the key's old one, unless it is the same instance. */
  void overwrite(K key, V value);

  /**
   * Removes a key and disposes its value.
   *
   * @return whether the key was present
   */
  boolean erase(@Nullable Object key);

  /**
   * Removes a key and moves its value to a handle, which the caller owns.
   *
   * @return the handle, empty if the key is absent
   * @throws OwnershipException if the value is disposable and stored more than once
   */
  @CheckReturnValue
  Owned<V> release(@Nullable Object key);

  /**
   * Stores a value and returns the key's old one, which the caller now owns, or null. If you would
   * ignore the result of replacing a value, use {@link #overwrite}.
   */
  @Override
  @Nullable V put(K key, V value);

  /**
   * Stores a value if the key is absent, and returns null. Otherwise returns the stored value,
   * which the map still owns, and {@code value} stays the caller's.
   */
  @Override
  @Nullable V putIfAbsent(K key, V value);

  /**
   * Stores all entries and disposes the values that they displace.
   *
   * @throws OwnershipException if {@code entries} is another container, or a view of one, that
   *     would dispose one of the values too; use {@code transferFrom} or {@code putCopy}
   */
  @Override
  void putAll(Map<? extends K, ? extends V> entries);

  /** Removes a key and returns its value, which the caller now owns, or null. */
  @Override
  @CheckReturnValue
  @Nullable V remove(@Nullable Object key);

  /** Removes a key and disposes its value, if that equals {@code value}. */
  @Override
  boolean remove(@Nullable Object key, @Nullable Object value);

  /**
   * Replaces a present key's value and returns the old one, which the caller now owns. If the key
   * is absent, returns null and {@code value} stays the caller's.
   */
  @Override
  @CheckReturnValue
  @Nullable V replace(K key, V value);

  /**
   * Replaces and disposes a key's value, if that equals {@code oldValue}. Otherwise returns false
   * and {@code newValue} stays the caller's.
   */
  @Override
  boolean replace(K key, V oldValue, V newValue);

  /**
   * Replaces each value with the function's result. The function owns a value that it does not
   * return. If it throws, the replacements so far stand, and the map keeps that value.
   */
  @Override
  void replaceAll(BiFunction<? super K, ? super V, ? extends V> function);

  /**
   * Returns a key's value, which the map owns, first storing the function's result if the key is
   * absent. A result that cannot be stored is disposed.
   */
  @Override
  @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function);

  /** Replaces or removes a present value. The function owns it unless it returns it or throws. */
  @Override
  @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function);

  /** Stores or removes a value. The function owns the old one unless it returns it or throws. */
  @Override
  @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function);

  /** Stores or combines a value. The function owns whichever argument it does not return. */
  @Override
  @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function);

  /** Removes all keys and disposes their values. The container stays usable. */
  @Override
  void clear();

  /** Returns a live view of the keys. Removing a key disposes its value. */
  @Override
  Set<K> keySet();

  /** Returns a live view of the values, which can be a transfer's source. */
  @Override
  OwningView<V> values();

  /**
   * Returns a live view of the entries. Removing one disposes its value. {@code setValue} returns
   * the old value, which the caller then owns. {@code getValue} throws {@link
   * IllegalStateException} rather than lend a value that this map may have disposed.
   */
  @Override
  Set<Map.Entry<K, V>> entrySet();

  /**
   * Returns a live Eclipse Collections view. Its mutators follow the ownership rule; results such
   * as that of {@code select} only borrow.
   */
  MutableMapIterable<K, V> asRich();
}
