package io.polyhold.perf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a population lies in memory, which in a real program the collector decides. */
public enum Layout {
  /** In the order of creation, as far as no collection came between. */
  BUILT,

  /** In no order, among other live objects of 16 to 208 bytes. */
  SCATTERED;

  /** Keeps the other objects alive. */
  static volatile @Nullable Object neighbours;

  /** Makes a population, and returns the container that a function puts it in. */
  <T, C> C arrange(int size, IntFunction<T> shapes, Function<List<T>, C> container) {
    return container.apply(this == SCATTERED ? scattered(size, shapes) : inOrder(size, shapes));
  }

  private static <T> List<T> inOrder(int size, IntFunction<T> shapes) {
    return IntStream.range(0, size)
        .mapToObj(shapes)
        .collect(Collectors.toCollection(() -> new ArrayList<>(size)));
  }

  private static <T> List<T> scattered(int size, IntFunction<T> shapes) {
    Random random = new Random(7);
    Object[] heap = new Object[2 * size];
    List<T> made = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      made.add(shapes.apply(i));
      heap[2 * i] = made.get(i);
      heap[2 * i + 1] = new byte[random.nextInt(193)];
    }
    neighbours = heap;
    System.gc(); // Old objects stay where they are.
    Collections.shuffle(made, random);
    return made;
  }
}
