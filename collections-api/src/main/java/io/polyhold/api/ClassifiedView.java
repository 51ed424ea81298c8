package io.polyhold.api;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.collections.api.bag.Bag;

/**
 * Elements grouped into one <i>segment</i> per exact class, and visited segment by segment. A
 * {@link ClassifiedList} and its views keep the order of the list instead, as that interface
 * describes.
 *
 * <p>The traversals here, and {@link #removeIf}, run on a loop compiled for each pair of element
 * class and action class once that pair is hot. A classifier's traversals then allocate nothing of
 * their own, unless they return a collection. All traversals only lend the elements, and throw
 * {@link ConcurrentModificationException} as soon as the action adds or removes one.
 *
 * <p>A hot {@linkplain #stream stream} pipeline is compiled in the same way, and behaves as the
 * JDK's does. A {@code for} loop gains much only over a single {@link Segment} of packed records.
 *
 * <p>Do not implement this interface outside Polyhold, since a later release may add methods.
 *
 * @param <B> the base type of the elements
 */
@SuppressWarnings("exports")
public interface ClassifiedView<B> extends OwningView<B> {
  /**
   * Returns a live view of the elements of a type, also of subclasses that are first added later.
   * It supports removal but not insertion.
   */
  <T> ClassifiedView<T> allOf(Class<T> supertype);

  /** Returns the classes of the non-empty segments, in order, as they are now. */
  List<Class<? extends B>> types();

  /** Returns the number of elements of each class, as they are now. */
  Bag<Class<? extends B>> countByType();

  /**
   * Returns a table for people to read, with a row for each segment that has elements: its class,
   * its size, whether it is packed, and if not, why not and what to change. It also names each
   * component of a packed record that could be {@link Flat}, or is marked so in vain, and methods
   * that are too large for the JIT to inline. A last paragraph appears while hot loops are being
   * refused or displaced, because the JVM has as many as it may. The wording may change in any
   * release.
   *
   * <p>The default implementation gives only the classes and their sizes.
   */
  default String explain() {
    Bag<Class<? extends B>> counts = countByType();
    return types().stream()
        .map(type -> type.getTypeName() + "  " + counts.occurrencesOf(type) + "\n")
        .collect(Collectors.joining());
  }

  /** Applies an action to each element, in iteration order. */
  @Override
  void forEach(Consumer<? super B> action);

  /** Applies an action to each element of a type, skipping the other segments whole. */
  <T> void forEach(Class<T> supertype, Consumer<? super T> action);

  /**
   * Applies an action to each element in an unspecified order, which is faster for populations that
   * exceed the cache and were allocated with their classes mixed.
   */
  void forEachUnordered(Consumer<? super B> action);

  /**
   * Applies a thread-safe action to each element, on the calling thread and the fork/join pool. The
   * first failure stops the traversal early, and is thrown as itself once all workers have stopped,
   * with any others suppressed. Until then the container refuses every change with a {@link
   * ConcurrentModificationException}.
   */
  void parallelForEach(Consumer<? super B> action);

  /** Returns the sum of a function over the elements. */
  long sumOfLong(ToLongFunction<? super B> function);

  /** Returns the plain, uncompensated sum of a function over the elements, in iteration order. */
  double sumOfDouble(ToDoubleFunction<? super B> function);

  /** Returns the number of matching elements. */
  int count(Predicate<? super B> which);

  /** Returns whether any element matches. */
  boolean anyMatch(Predicate<? super B> which);

  /** Returns the first matching element, if any. The container still owns it. */
  Optional<B> findFirst(Predicate<? super B> which);

  /**
   * Returns the first element for which a function has its least value, or nothing if there is no
   * element. The function is called once for each. The order is that of {@link Double#compare}, in
   * which NaN is the greatest value. The container still owns the element.
   */
  default Optional<B> findMin(ToDoubleFunction<? super B> function) {
    return withValues(this, function).min(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  /** Returns the first element with a function's greatest value, as {@link #findMin} describes. */
  default Optional<B> findMax(ToDoubleFunction<? super B> function) {
    return withValues(this, function).max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  private static <B> Stream<Map.Entry<B, Double>> withValues(
      ClassifiedView<B> view, ToDoubleFunction<? super B> function) {
    requireNonNull(function, "function");
    return view.stream().map(element -> Map.entry(element, function.applyAsDouble(element)));
  }

  /**
   * Folds the elements in iteration order: each call of {@code step} gets the result so far and the
   * next element, and returns the new result. Any result may be null.
   *
   * <pre>{@code
   * Hit nearest = shapes.reduce(null, (best, shape) -> Hit.nearer(best, shape.hitBy(ray)));
   * }</pre>
   *
   * @return the last result, or {@code initial} if there is no element
   */
  default <R extends @org.jspecify.annotations.Nullable Object> R reduce(
      R initial, BiFunction<R, ? super B, R> step) {
    requireNonNull(step, "step");
    R result = initial;
    for (B element : this) {
      result = step.apply(result, element);
    }
    return result;
  }

  /**
   * Returns a new list of the matching elements, in iteration order. The container still owns them.
   */
  default List<B> matching(Predicate<? super B> which) {
    requireNonNull(which, "which");
    List<B> found = new ArrayList<>();
    for (B element : this) {
      if (which.test(element)) {
        found.add(element);
      }
    }
    return found;
  }

  /**
   * Returns a new list of the {@code n} elements with a function's least values, or of all if there
   * are fewer. It is sorted as {@link Double#compare} sorts those values, with ties in iteration
   * order. The function is called at most once for each element. The container still owns them.
   *
   * @throws IllegalArgumentException if {@code n} is negative
   */
  default List<B> least(int n, ToDoubleFunction<? super B> function) {
    return PlainQueries.first(this, n, function, /* greatest= */ false);
  }

  /**
   * Returns what {@link #least} does, for the greatest values in descending order. Ties are in
   * iteration order here too, and NaN is the greatest value.
   *
   * @throws IllegalArgumentException if {@code n} is negative
   */
  default List<B> greatest(int n, ToDoubleFunction<? super B> function) {
    return PlainQueries.first(this, n, function, /* greatest= */ true);
  }

  /**
   * Returns a new map from each key to the number of elements that have it. The keys are in the
   * order of their first elements. The function is called once for each element.
   *
   * @throws NullPointerException if a key is null
   */
  default <K> Map<K, Long> groupedCount(Function<? super B, ? extends K> key) {
    return PlainQueries.sumsOfLong(this, key, element -> 1);
  }

  /**
   * Returns a new map from each key to the sum of its elements' values, as {@link #groupedCount}
   * describes. A sum overflows as {@code +} does. The keys of many elements may be computed before
   * their values.
   *
   * @throws NullPointerException if a key is null
   */
  default <K> Map<K, Long> groupedSumOfLong(
      Function<? super B, ? extends K> key, ToLongFunction<? super B> value) {
    return PlainQueries.sumsOfLong(this, key, value);
  }

  /**
   * Does what {@link #groupedSumOfLong} does. Each sum is plain and uncompensated: it starts from
   * zero, and adds in iteration order.
   *
   * @throws NullPointerException if a key is null
   */
  default <K> Map<K, Double> groupedSumOfDouble(
      Function<? super B, ? extends K> key, ToDoubleFunction<? super B> value) {
    return PlainQueries.sumsOfDouble(this, key, value);
  }

  /**
   * Applies an action once to each pair of elements at different positions, so {@code n(n - 1) / 2}
   * times in all. The loop is specialized for the classes of both, which inlines double dispatch.
   *
   * <p>The order of the pairs is unspecified, and so is the order within a pair. Both are the same
   * in every run and every copy. The action must not change this container.
   */
  default void forEachPair(BiConsumer<? super B, ? super B> action) {
    requireNonNull(action, "action");
    List<B> earlier = new ArrayList<>();
    for (B element : this) {
      earlier.forEach(first -> action.accept(first, element));
      earlier.add(element);
    }
  }

  /**
   * Applies an action to each element of this view with each element of another, as {@link
   * #forEachPair(BiConsumer)} describes. This view's element is the first argument. An element that
   * is in both views is also paired with itself. The action must change neither container.
   */
  default <T> void forEachPair(ClassifiedView<T> other, BiConsumer<? super B, ? super T> action) {
    requireNonNull(other, "other");
    requireNonNull(action, "action");
    for (B first : this) {
      for (T second : other) {
        action.accept(first, second);
      }
    }
  }

  /**
   * Applies to each element the case for its class, which is chosen once per segment.
   *
   * @throws IllegalArgumentException if some element has no case, or two that are equally specific;
   *     no element has been visited then
   */
  void accept(Dispatcher<? super B> cases);
}
