package io.polyhold.api;

/**
 * A live list of a classifier's elements of one exact class. Inserting an element of any other
 * class, a subclass too, is a {@link ClassCastException}. Its iterators and traversals tolerate
 * changes to the other segments. Its {@code replaceAll} is a specialized loop too.
 *
 * @param <T> the class
 */
public interface Segment<T> extends OwningListView<T>, ClassifiedView<T> {
  /** Returns the class of this segment's elements. */
  Class<T> type();
}
