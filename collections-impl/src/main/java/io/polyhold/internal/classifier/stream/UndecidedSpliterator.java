package io.polyhold.internal.classifier.stream;

import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of a parallel pipeline with {@code limit} or {@code takeWhile}, which runs in parallel
 * only if it is asked for its size or its parts.
 *
 * <p>The JDK runs such a pipeline as soon as its spliterator is asked for its characteristics. From
 * JDK 24 on, the default {@code Stream.gather} asks at once, which is before any terminal
 * operation, and before a later {@code sequential()}. A class for Java 17 cannot override that
 * method.
 */
final class UndecidedSpliterator<T extends @Nullable Object> implements Spliterator<T> {
  private final Stream<T> pipeline;
  private final Spliterator<T> values;
  private final int characteristics;
  private boolean isDecided;

  UndecidedSpliterator(Stream<T> pipeline, boolean ordered) {
    this.pipeline = pipeline;
    this.values = pipeline.spliterator(); // It reads the parallel flag again at its first use.
    this.characteristics = ordered ? ORDERED : 0;
  }

  /** Returns whether {@code gather} is asking. Any other caller gets the JDK's own spliterator. */
  static boolean isNeeded() {
    return StackWalker.getInstance()
        .walk(frames -> frames.skip(2).findFirst())
        .filter(caller -> caller.getMethodName().equals("gather"))
        .filter(caller -> caller.getClassName().equals(Stream.class.getName()))
        .isPresent();
  }

  private Spliterator<T> values(boolean parallel) {
    if (!isDecided && !parallel) {
      var unused = pipeline.sequential();
    }
    isDecided = true;
    return values;
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    return values(/* parallel= */ false).tryAdvance(action);
  }

  @Override
  public void forEachRemaining(Consumer<? super T> action) {
    values(/* parallel= */ false).forEachRemaining(action);
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    return values(/* parallel= */ true).trySplit();
  }

  @Override
  public long estimateSize() {
    return values(/* parallel= */ true).estimateSize();
  }

  @Override
  public int characteristics() {
    return characteristics;
  }
}
