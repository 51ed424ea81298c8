package io.polyhold.api;

/**
 * A live list of a container's elements of one exact class. Storing an element of any other class,
 * a subclass too, is a {@link ClassCastException}. Its {@code replaceAll} is a specialized loop
 * too.
 *
 * <p>A classifier's segment has iterators and traversals that tolerate changes to the other
 * segments. The segment of a {@link ClassifiedList} does not, and cannot insert.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <T> the class
 */
public interface Segment<T> extends OwningListView<T>, ClassifiedView<T> {
  /** Returns the class of this segment's elements. */
  Class<T> type();
}
