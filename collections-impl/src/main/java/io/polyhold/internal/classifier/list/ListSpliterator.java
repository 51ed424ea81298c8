package io.polyhold.internal.classifier.list;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.segment.RunSpliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Visits a range in list order, as a single run. It follows replacements as an iterator does. */
public final class ListSpliterator<E> extends RunSpliterator<E> {
  private final ListRange<E> range;
  public final ListStore<?> list;

  /** The position in the list for each index of the run, or null if the two are the same. */
  public int @Nullable [] positions;

  private boolean bound;
  private int end;
  private int expectedModCount;
  private int expectedStamp;

  // The index at which the positions were last looked up, and the part of the list that was then
  // left to visit.
  private int firstIndex;
  private int from;
  private int to;

  public ListSpliterator(ListRange<E> range) {
    this(range, 0, Integer.MAX_VALUE);
  }

  /** Creates a spliterator of the elements between two positions of the list. */
  public ListSpliterator(ListRange<E> range, int from, int to) {
    this.range = range;
    this.list = range.list;
    this.from = from;
    this.to = to;
  }

  @Override
  public int remaining() {
    if (!bound) {
      bound = true;
      expectedModCount = list.modCount();
      to = Math.min(to, list.size);
      seek();
    }
    return end - position;
  }

  private void seek() {
    PositionList found = range.positions();
    positions = found == null ? null : found.array;
    position = found == null ? from : found.countBelow(from);
    end = found == null ? to : found.countBelow(to);
    firstIndex = position;
    expectedStamp = list.stamp();
  }

  @Override
  public int sourceSize() {
    return range.size();
  }

  @Override
  public boolean nextRun() {
    if (remaining() > 0) {
      catchUp();
    }
    return position < end;
  }

  @Override
  public int endOfRun() {
    return end;
  }

  /** Returns the position in the list for an index of the run. */
  public int positionOf(int index) {
    return positions == null ? index : positions[index];
  }

  @Override
  public E elementAt(int index) {
    return range.elementAt(positionOf(index));
  }

  @Override
  public boolean isStale() {
    return list.stamp() != expectedStamp;
  }

  @Override
  public void catchUp() {
    if (isStale()) {
      list.checkUnchanged(expectedModCount);
      from = position > firstIndex ? positionOf(position - 1) + 1 : from;
      seek();
    }
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    requireNonNull(action, "action");
    for (boolean any = nextRun(); any; any = position < end) {
      action.accept(elementAt(position++));
      catchUp();
    }
  }

  @Override
  public @Nullable ListSpliterator<E> trySplit() {
    int half = nextRun() ? remaining() / 2 : 0;
    if (half == 0) {
      return null;
    }
    int middle = positionOf(position + half);
    ListSpliterator<E> prefix = new ListSpliterator<>(range, positionOf(position), middle);
    var unused = prefix.remaining();
    position += half;
    firstIndex = position;
    from = middle;
    return prefix;
  }

  @Override
  public int characteristics() {
    // A replacement may add an element to a view or take one away, even in mid-stream.
    return ORDERED | NONNULL | (range.isWhole() ? SIZED | SUBSIZED : 0);
  }
}
