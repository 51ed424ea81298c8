package io.polyhold.internal.rich;

import java.util.Collection;
import org.eclipse.collections.impl.list.mutable.FastList;

/** A view that another container can see through, to learn who owns the elements. */
public interface RichView {
  /** Returns the owning container or view behind this one. */
  Object backing();

  /** Returns elements as a collection, without hiding that a container owns them. */
  static <E> Collection<E> asCollection(Iterable<E> elements) {
    return elements instanceof Collection<E> collection ? collection : FastList.newList(elements);
  }
}
