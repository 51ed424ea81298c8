package io.polyhold.api;

import static java.util.Objects.requireNonNull;

import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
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
 * their own. All traversals only lend the elements, and throw {@link
 * ConcurrentModificationException} as soon as the action adds or removes one.
 *
 * <p>A hot {@linkplain #stream stream} pipeline is compiled in the same way, and behaves as the
 * JDK's does. A {@code for} loop gains much only over a single {@link Segment} of packed records.
 *
 * @param <B> the base type of the elements
 */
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
   * component of a packed record that could be {@link Flat}, or is marked so in vain. The wording
   * may change in any release.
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
   * Applies to each element the case for its class, which is chosen once per segment.
   *
   * @throws IllegalArgumentException if some element has no case, or two that are equally specific;
   *     no element has been visited then
   */
  void accept(Dispatcher<? super B> cases);
}
