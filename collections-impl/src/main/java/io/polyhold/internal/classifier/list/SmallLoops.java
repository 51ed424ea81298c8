package io.polyhold.internal.classifier.list;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.loop.Extremum;
import io.polyhold.internal.element.Elements;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The loops over a {@linkplain ListStore#isSmall small} list. Each is short, so that the JIT
 * inlines it where the caller's function is known, and it becomes the loop that the caller would
 * have written.
 */
public final class SmallLoops {
  private SmallLoops() {}

  public static <E> void forEach(ListStore<E> list, Consumer<? super E> action) {
    requireNonNull(action, "action");
    int expected = list.modCount();
    for (int i = 0; i < list.size; i++) {
      action.accept(list.item(i));
      list.checkUnchanged(expected);
    }
  }

  public static <T> void forEach(ListStore<?> list, Class<T> type, Consumer<? super T> action) {
    requireNonNull(type, "supertype");
    requireNonNull(action, "action");
    int expected = list.modCount();
    for (int i = 0; i < list.size; i++) {
      Object element = list.item(i);
      if (type.isInstance(element)) {
        action.accept(type.cast(element));
        list.checkUnchanged(expected);
      }
    }
  }

  public static <E> void forEachPair(ListStore<E> list, BiConsumer<? super E, ? super E> action) {
    requireNonNull(action, "action");
    int expected = list.modCount();
    for (int i = 0; i < list.size; i++) {
      E first = list.item(i);
      for (int j = i + 1; j < list.size; j++) {
        action.accept(first, list.item(j));
        list.checkUnchanged(expected);
      }
    }
  }

  public static <E, R extends @Nullable Object> R reduce(
      ListStore<E> list, BiFunction<R, ? super E, R> step, R initial) {
    requireNonNull(step, "step");
    int expected = list.modCount();
    R result = initial;
    for (int i = 0; i < list.size; i++) {
      result = step.apply(result, list.item(i));
      list.checkUnchanged(expected);
    }
    return result;
  }

  public static <E> long sumOfLong(ListStore<E> list, ToLongFunction<? super E> function) {
    requireNonNull(function, "function");
    int expected = list.modCount();
    long sum = 0;
    for (int i = 0; i < list.size; i++) {
      sum += function.applyAsLong(list.item(i));
      list.checkUnchanged(expected);
    }
    return sum;
  }

  public static <E> double sumOfDouble(ListStore<E> list, ToDoubleFunction<? super E> function) {
    requireNonNull(function, "function");
    int expected = list.modCount();
    double sum = 0;
    for (int i = 0; i < list.size; i++) {
      sum += function.applyAsDouble(list.item(i));
      list.checkUnchanged(expected);
    }
    return sum;
  }

  public static <E> int count(ListStore<E> list, Predicate<? super E> which) {
    requireNonNull(which, "which");
    int expected = list.modCount();
    int count = 0;
    for (int i = 0; i < list.size; i++) {
      count += which.test(list.item(i)) ? 1 : 0;
      list.checkUnchanged(expected);
    }
    return count;
  }

  /**
   * Returns the first match before a position, or null. It also serves the head of a large list.
   */
  public static <E> @Nullable E find(ListStore<E> list, int end, Predicate<? super E> which) {
    requireNonNull(which, "which");
    int expected = list.modCount();
    for (int i = 0; i < end; i++) {
      E element = list.item(i);
      boolean found = which.test(element);
      list.checkUnchanged(expected);
      if (found) {
        return element;
      }
    }
    return null;
  }

  /** Returns the first element with a function's least or greatest value, or null. */
  public static <E> @Nullable E findExtremum(
      ListStore<E> list, ToDoubleFunction<? super E> function, boolean greatest) {
    requireNonNull(function, "function");
    int expected = list.modCount();
    E best = null;
    long bestRank = Long.MAX_VALUE;
    for (int i = 0; i < list.size; i++) {
      E element = list.item(i);
      long rank = Extremum.rankOf(function.applyAsDouble(element)) ^ (greatest ? -1 : 0);
      list.checkUnchanged(expected);
      if (rank < bestRank) {
        bestRank = rank;
        best = element;
      }
    }
    return best;
  }

  /** Returns a word with a bit for each position whose element matches. */
  public static <E> long mark(ListStore<E> list, Predicate<? super E> which) {
    long marks = 0;
    for (int i = 0; i < list.size; i++) {
      marks |= (which.test(list.item(i)) ? 1L : 0L) << i;
    }
    return marks;
  }

  /** The owner's lock must be held, and it must not need to hear of each replacement. */
  public static <E> void replaceAll(ListStore<E> list, UnaryOperator<E> operator) {
    for (int i = 0; i < list.size; i++) {
      list.write(i, Elements.requireElement(operator.apply(list.read(i))));
    }
  }
}
