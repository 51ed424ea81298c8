package io.polyhold.associative;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The key of a multiset's group. The element that it compares by must be one that the multiset
 * still holds: one that has left may have been disposed or changed.
 */
final class MultisetKey<E> implements Comparable<MultisetKey<E>> {
  /** Classes that are equal only to their own kind, and whose order agrees with equals. */
  private static final List<Class<?>> ORDERED =
      List.of(String.class, Long.class, Double.class, UUID.class);

  E element;

  /** Zero if unknown, and always in a sorted multiset. */
  private int hash;

  MultisetKey(E element) {
    this.element = element;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MultisetKey<?> that && element.equals(that.element);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = element.hashCode();
    }
    return hash;
  }

  /** Lets a hash map order colliding values. For anything else, zero makes it use equals. */
  @Override
  @SuppressWarnings("unchecked") // Both are of the same class, which is comparable to itself.
  public int compareTo(MultisetKey<E> other) {
    int rank = ORDERED.indexOf(element.getClass());
    int otherRank = ORDERED.indexOf(other.element.getClass());
    return rank >= 0 && rank == otherRank
        ? ((Comparable<E>) element).compareTo(other.element)
        : Integer.compare(rank, otherRank);
  }
}
