package io.polyhold.api;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.map.MutableMap;

/**
 * An entity store: a map with constant-time lookup and removal, whose values are kept in segments
 * as a {@link Classifier}'s are. Order within a segment is unspecified, but the same for the same
 * sequence of calls and in every copy.
 *
 * <p>Replacing a value with one of another class moves the entry to that class's segment, which
 * iterators see as a structural change.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <K> the type of the keys
 * @param <B> the base type of the values
 */
@SuppressWarnings("exports")
public interface KeyedClassifier<K, B> extends OwningMap<K, B> {
  @Override
  ClassifiedView<B> values();

  /**
   * Returns the live values of one class, whether or not that has been seen yet. The segment cannot
   * insert. Removing a value removes its key, and {@code sort} moves each key with its value.
   * {@code set} gives the key at that index a new value, so utilities that are built on it, such as
   * {@code Collections.shuffle}, exchange values between keys.
   *
   * @throws IllegalArgumentException for an interface or abstract class; use {@code values().allOf}
   * @throws UnsupportedOperationException in an implementation that is not Polyhold's
   */
  default <T extends B> Segment<T> segment(Class<T> exactClass) {
    throw new UnsupportedOperationException(
        getClass().getTypeName() + " has no segments: use values().allOf");
  }

  /**
   * Replaces each value with the operator's result, under the same key, as {@link
   * Classifier#replaceAll} does. A lookup by key finds a new value at once, whatever its class.
   */
  default void replaceValues(UnaryOperator<B> operator) {
    requireNonNull(operator, "operator");
    replaceAll((key, value) -> operator.apply(value));
  }

  /**
   * Does what {@link #replaceValues} does, in parallel, as {@link Classifier#parallelReplaceAll}
   * describes. An operator that looks up another key may find the old value, the new one, or for a
   * packed record a mixture of both. So read from a copy instead.
   */
  default void parallelReplaceValues(UnaryOperator<B> operator) {
    replaceValues(operator);
  }

  /**
   * Returns a new, empty list of changes, which the caller must close to make them.
   *
   * @throws UnsupportedOperationException in an implementation that is not Polyhold's
   */
  @CheckReturnValue
  default DeferredChanges<K, B> defer() {
    throw new UnsupportedOperationException(
        getClass().getTypeName()
            + " cannot defer changes: collect them, and make them after the loop");
  }

  /** Makes room for the values of a class, as {@link Classifier#reserve} does. */
  void reserve(Class<? extends B> exactClass, int capacity);

  /**
   * Frees the unused capacity of the keys and the segments, as {@link Classifier#trimToSize} does.
   */
  void trimToSize();

  /** Replaces the values by copies in segment order, as {@link Classifier#compact} does. */
  void compact();

  @Override
  MutableMap<K, B> asRich();

  @Override
  @CheckReturnValue
  KeyedClassifier<K, B> copy();
}
