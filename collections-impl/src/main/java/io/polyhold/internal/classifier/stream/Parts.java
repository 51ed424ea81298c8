package io.polyhold.internal.classifier.stream;

import io.polyhold.internal.classifier.segment.RunSpliterator;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Divides a traversal among the tasks of a parallel stream. This spliterator splits as the source
 * does and reports the source's size, so the JDK makes the same parts as it would of the source.
 * But each part yields a single element: the traversal of that part.
 */
final class Parts implements Spliterator<Traversal> {
  private final Traversal traversal;
  private boolean taken;

  private Parts(Traversal traversal) {
    this.traversal = traversal;
  }

  /** Returns a parallel stream of traversals that have yet to run, and together cover the whole. */
  static Stream<Traversal> of(Traversal whole) {
    return StreamSupport.stream(new Parts(whole), /* parallel= */ true);
  }

  @Override
  public boolean tryAdvance(Consumer<? super Traversal> action) {
    if (taken) {
      return false;
    }
    taken = true;
    action.accept(traversal);
    return true;
  }

  @Override
  public @Nullable Spliterator<Traversal> trySplit() {
    RunSpliterator<?> prefix = traversal.source.trySplit();
    return prefix == null ? null : new Parts(traversal.over(prefix));
  }

  @Override
  public long estimateSize() {
    return traversal.source.remaining();
  }

  @Override
  public int characteristics() {
    return ORDERED;
  }
}
