package io.polyhold.internal.view;

import io.polyhold.internal.copy.ContainerCopy;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;

/** A collection and the empty target that a deep copy fills from it. */
final class CollectionCopy<E> extends ContainerCopy {
  private final AbstractView<E> source;
  private final AbstractView<E> target;

  CollectionCopy(AbstractView<E> source, AbstractView<E> target) {
    super(source, (AutoCloseable) target, source.ownership().handlers(), source.ownership()::stamp);
    this.source = source;
    this.target = target;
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
    target.ownership().runIgnoringFixedSize(() -> target.fill(typed(elements)));
  }

  @Override
  protected void refill(UnaryOperator<Object> replacement) {
    if (target instanceof AbstractListView<E> list) { // This leaves its sublists valid.
      Iterator<E> replaced = mapped(list, replacement).iterator();
      list.replaceAll(old -> replaced.next());
    } else {
      target.refill(elements -> mapped(elements, replacement));
    }
  }
}
