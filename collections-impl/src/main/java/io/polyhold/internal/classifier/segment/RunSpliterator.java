package io.polyhold.internal.classifier.segment;

import static java.util.Objects.requireNonNull;

import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A late-binding spliterator that a fused stream can consume one <i>run</i> at a time. A run is a
 * range of indexes that one loop can visit, such as what is left of one segment.
 */
public abstract class RunSpliterator<E> implements Spliterator<E> {
  /** The index of the next element, within its run. */
  protected int position;

  /**
   * Returns the number of elements that are left. The first call binds this spliterator to the
   * container's current contents.
   */
  public abstract int remaining();

  /** Returns the size of the whole source as it is now, without binding to it. */
  public abstract int sourceSize();

  /** Moves to the run of the next element, and returns false if no element is left. */
  public abstract boolean nextRun();

  /** Returns the index after the run's last element. */
  public abstract int endOfRun();

  /** Returns the element at an index of the run. */
  public abstract E elementAt(int index);

  /** Returns whether the container has changed, so that a loop must end for {@link #catchUp}. */
  public abstract boolean isStale();

  /** Adapts to a change of the container, or throws if a traversal cannot go on after it. */
  public abstract void catchUp();

  @Override
  public abstract @Nullable RunSpliterator<E> trySplit();

  /** Returns the index of the next element, within its run. */
  public final int position() {
    return position;
  }

  /** Marks the run's elements below an index as visited. */
  public final void skipTo(int index) {
    position = index;
  }

  @Override
  public final boolean tryAdvance(Consumer<? super E> action) {
    requireNonNull(action, "action");
    if (!nextRun()) {
      return false;
    }
    action.accept(elementAt(position++));
    catchUp();
    return true;
  }

  @Override
  public final long estimateSize() {
    return remaining();
  }
}
