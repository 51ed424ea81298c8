package io.polyhold.api;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** The longer default methods of {@link ClassifiedView}, which also serve small containers. */
final class PlainQueries {
  private record Valued<B>(B element, double value) {}

  private PlainQueries() {}

  static <B> List<B> first(
      Iterable<B> elements, int n, ToDoubleFunction<? super B> function, boolean greatest) {
    requireNonNull(function, "function");
    if (n < 0) {
      throw new IllegalArgumentException("Cannot find " + n + " elements: ask for 0 or more");
    }
    List<Valued<B>> all = new ArrayList<>();
    for (B element : elements) {
      all.add(new Valued<>(element, function.applyAsDouble(element)));
    }
    all.sort((a, b) -> (greatest ? -1 : 1) * Double.compare(a.value, b.value));
    List<B> first = new ArrayList<>();
    for (int i = 0; i < Math.min(n, all.size()); i++) {
      first.add(all.get(i).element);
    }
    return first;
  }

  static <B, K> Map<K, Long> sumsOfLong(
      Iterable<B> elements, Function<? super B, ? extends K> key, ToLongFunction<? super B> value) {
    requireNonNull(key, "key");
    requireNonNull(value, "value");
    Map<K, Long> sums = new LinkedHashMap<>();
    for (B element : elements) {
      sums.merge(keyOf(element, key), value.applyAsLong(element), Long::sum);
    }
    return sums;
  }

  static <B, K> Map<K, Double> sumsOfDouble(
      Iterable<B> elements,
      Function<? super B, ? extends K> key,
      ToDoubleFunction<? super B> value) {
    requireNonNull(key, "key");
    requireNonNull(value, "value");
    Map<K, Double> sums = new LinkedHashMap<>();
    for (B element : elements) {
      // A sum starts from zero, which turns a first value of -0.0 into 0.0.
      sums.merge(keyOf(element, key), 0.0 + value.applyAsDouble(element), Double::sum);
    }
    return sums;
  }

  private static <B, K> K keyOf(B element, Function<? super B, ? extends K> function) {
    K key = function.apply(element);
    if (key == null) {
      throw new NullPointerException(
          "The key of a %s is null: return a stand-in, such as an empty Optional"
              .formatted(element.getClass().getTypeName()));
    }
    return key;
  }
}
