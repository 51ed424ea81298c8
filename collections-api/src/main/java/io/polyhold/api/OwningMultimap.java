package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A map from each key to a list of values, which it owns under the <a
 * href="package-summary.html#rule">ownership rule</a>. A key is present while it has a value. Two
 * multimaps are equal when they have the same keys and equal lists.
 *
 * <p>Transfers append, and fail as {@link OwningCollection#transferFrom(OwningView)} does.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports")
public interface OwningMultimap<K, V>
    extends OwningMultimapView<K, V>, Owner, Clonable<OwningMultimap<K, V>> {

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
   * Moves all entries of another multimap here.
   *
   * @return the number of values moved
   */
  int transferFrom(OwningMultimap<? extends K, ? extends V> source);

  /**
   * Moves all entries of a range of another multimap here.
   *
   * @return the number of values moved
   */
  default int transferFrom(OwningMultimapView<? extends K, ? extends V> source) {
    List<K> keys = new ArrayList<>();
    source.forEach((key, value) -> keys.add(key));
    Iterator<K> inStep = keys.iterator();
    return transferFrom(source.values(), value -> inStep.next());
  }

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
