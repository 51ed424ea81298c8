package io.polyhold.internal.iterator;

import java.util.Comparator;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A store's spliterator, taken one element at a time. The JDK's notice a change only at the end of
 * a bulk traversal, by when they have lent elements that the change disposed.
 */
public record FailFastSpliterator<E>(Spliterator<E> source) implements Spliterator<E> {
  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    return source.tryAdvance(action);
  }

  @Override
  public @Nullable Spliterator<E> trySplit() {
    Spliterator<E> prefix = source.trySplit();
    return prefix == null ? null : new FailFastSpliterator<>(prefix);
  }

  @Override
  public long estimateSize() {
    return source.estimateSize();
  }

  @Override
  public int characteristics() {
    return source.characteristics();
  }

  @Override
  public @Nullable Comparator<? super E> getComparator() {
    return source.getComparator();
  }
}
