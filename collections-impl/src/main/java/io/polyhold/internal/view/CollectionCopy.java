package io.polyhold.internal.view;

import io.polyhold.internal.copy.ContainerCopy;
import java.util.List;
import java.util.function.UnaryOperator;

/** A collection and its empty twin, as a deep copy sees them. */
final class CollectionCopy<E> extends ContainerCopy {
  private final AbstractView<E> source;
  private final AbstractView<E> twin;

  CollectionCopy(AbstractView<E> source, AbstractView<E> twin) {
    super(source, (AutoCloseable) twin, source.ownership().handlers(), source.ownership()::stamp);
    this.source = source;
    this.twin = twin;
  }

  @Override
  protected Object[] elements() {
    return source.store().toArray();
  }

  @Override
  protected boolean placesByValue() {
    return source.placesByValue();
  }

  @Override
  protected void fill(List<Object> keys, List<Object> elements, boolean sameKeys) {
    twin.ownership().filling(() -> twin.fill(typed(elements)));
  }

  @Override
  protected void refill(UnaryOperator<Object> replacement) {
    twin.refill(elements -> mapped(elements, replacement));
  }
}
