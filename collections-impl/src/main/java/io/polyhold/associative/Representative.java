package io.polyhold.associative;

import org.jspecify.annotations.Nullable;

/**
 * The key of a multiset's group. The element that it compares by must be one that the multiset
 * still holds: one that has left may have been disposed or changed.
 */
final class Representative<E> implements Comparable<Representative<E>> {
  E element;

  /** Zero if unknown, and always in a sorted multiset. */
  private int hash;

  Representative(E element) {
    this.element = element;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Representative<?> that && element.equals(that.element);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = element.hashCode();
    }
    return hash;
  }

  /** Lets a hash map order colliding strings. For anything else, zero makes it use equals. */
  @Override
  public int compareTo(Representative<E> other) {
    if (element instanceof String mine && other.element instanceof String theirs) {
      return mine.compareTo(theirs);
    }
    return Boolean.compare(element instanceof String, other.element instanceof String);
  }
}
