package io.polyhold.api;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * An owning collection that keeps one segment per exact class, which makes it fast to loop over.
 *
 * <p>Segments are in the order in which their classes were first added or reserved, and elements in
 * insertion order, in every run and every copy. Two classifiers are equal when their non-empty
 * segments are, in any order.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <B> the base type of the elements
 */
@SuppressWarnings("exports")
public interface Classifier<B> extends OwningCollection<B>, ClassifiedView<B> {
  /**
   * Returns the live segment of a class, whether or not that has been seen yet.
   *
   * @throws IllegalArgumentException for an interface or abstract class; use {@link #allOf}
   */
  <T extends B> Segment<T> segment(Class<T> exactClass);

  /**
   * Replaces each element with the operator's result, on a specialized loop. The operator owns an
   * argument that it does not return. If it throws or returns null, the replacements so far stand,
   * and the classifier keeps that argument.
   *
   * <p>A result of another class goes to the end of that class's segment, and is not visited again.
   * It moves when the pass ends: until then, an operator that looks at this classifier finds the
   * old element in its place.
   */
  default void replaceAll(UnaryOperator<B> operator) {
    requireNonNull(operator, "operator");
    List<B> moved = new ArrayList<>();
    try {
      for (Class<? extends B> type : types()) {
        replaceIn(segment(type), operator, moved);
      }
    } finally {
      addAll(moved);
    }
  }

  /**
   * Does what {@link #replaceAll} does, with a thread-safe operator, on the calling thread and the
   * fork/join pool. The result is the same, in the same order. If there are at most 256 elements,
   * or the work is too little to share, only the calling thread is used.
   *
   * <p>A failure is handled as in {@link #parallelForEach}, and the replacements so far stand.
   * These may be any of the elements, not only the first. The operator must not read this
   * classifier's other elements, which it may find half written.
   */
  default void parallelReplaceAll(UnaryOperator<B> operator) {
    replaceAll(operator);
  }

  private <T extends B> void replaceIn(
      Segment<T> segment, UnaryOperator<B> operator, List<B> moved) {
    for (int index = 0; index < segment.size(); ) {
      B result = requireNonNull(operator.apply(segment.get(index)), "The operator returned null");
      if (result.getClass() == segment.type()) {
        var unused = segment.set(index++, segment.type().cast(result));
      } else {
        var unused = segment.remove(index);
        moved.add(result);
      }
    }
  }

  /**
   * Makes room for {@code capacity} elements of a class in all.
   *
   * @throws IllegalArgumentException for an interface, an abstract class or a negative capacity
   */
  void reserve(Class<? extends B> exactClass, int capacity);

  /** Frees unused capacity, and forgets the classes of empty segments with their place in order. */
  void trimToSize();

  /**
   * Replaces the elements by copies made in segment order, so that they lie in memory as they are
   * visited. The copies are {@linkplain Relinkable relinked} and the originals disposed, so <b>any
   * other reference to an element goes stale</b>. An original whose {@code close()} removes its own
   * key, or an equal element, removes its copy.
   *
   * @throws CopyException if an element cannot be copied; nothing changes then
   */
  void compact();

  @Override
  @CheckReturnValue
  Classifier<B> copy();
}
