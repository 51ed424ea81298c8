package io.polyhold.api;

import com.google.errorprone.annotations.CheckReturnValue;
import org.eclipse.collections.api.map.MutableMap;

/**
 * An entity store: a map with constant-time lookup and removal, whose values are kept in segments
 * as a {@link Classifier}'s are. Order within a segment is unspecified, but the same for the same
 * sequence of calls and in every copy.
 *
 * <p>Replacing a value with one of another class moves the entry to that class's segment, which
 * iterators see as a structural change.
 *
 * @param <K> the type of the keys
 * @param <B> the base type of the values
 */
@SuppressWarnings("exports")
public interface KeyedClassifier<K, B> extends OwningMap<K, B> {
  @Override
  ClassifiedView<B> values();

  /** Makes room for the values of a class, as {@link Classifier#reserve} does. */
  void reserve(Class<? extends B> exactClass, int capacity);

  /** Frees the segments' unused capacity, as {@link Classifier#trimToSize} does. */
  void trimToSize();

  /** Replaces the values by copies in segment order, as {@link Classifier#compact} does. */
  void compact();

  @Override
  MutableMap<K, B> asRich();

  @Override
  @CheckReturnValue
  KeyedClassifier<K, B> copy();
}
