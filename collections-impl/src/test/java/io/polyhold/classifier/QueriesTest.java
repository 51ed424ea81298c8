package io.polyhold.classifier;

import static java.util.Comparator.comparingDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.ClassifiedView;
import io.polyhold.classifier.Lists.Dot;
import io.polyhold.classifier.Lists.Item;
import java.util.ConcurrentModificationException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Folds, picks and groups, each beside plain Java on a copy of the elements. */
class QueriesTest {
  private static final double[] AWKWARD = {
    Double.NaN, 0.0, -0.0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, -1
  };

  /** The largest are hot at once. */
  static Stream<Subject> subjects() {
    return Stream.of(0, 1, 8, 40, 300, 70_000)
        .flatMap(size -> Subject.allWith(Lists.shuffled(size)));
  }

  static Stream<Subject> filled() {
    return Stream.of(12, 50, 70_000)
        .flatMap(size -> Subject.allWith(IntStream.range(0, size).mapToObj(Lists::item).toList()))
        .filter(subject -> !subject.view().isEmpty());
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void reduce_foldsInOrder_throughNull(Subject subject) {
    BiFunction<Long, Item, Long> step =
        (hash, item) ->
            item.value() == 7 ? null : Long.valueOf(31 * (hash == null ? 5 : hash) + item.value());
    Long expected = null;
    for (Item item : subject.elements()) {
      expected = step.apply(expected, item);
    }

    assertThat(subject.view().reduce(null, step)).isEqualTo(expected);
    assertThat(subject.view().reduce(0, (count, item) -> count + 1))
        .isEqualTo(subject.view().size());
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void matching_keepsTheOrder(Subject subject) {
    for (int below : List.of(0, 10, 500, 1_000)) {
      Predicate<Item> which = item -> item.value() < below;

      assertThat(subject.view().matching(which))
          .isEqualTo(subject.elements().stream().filter(which).toList());
    }
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void leastAndGreatest_areThoseOfAStableSort(Subject subject) {
    for (ToDoubleFunction<Item> function :
        List.<ToDoubleFunction<Item>>of(
            Item::value, item -> AWKWARD[item.value() % AWKWARD.length])) {
      List<Item> ascending = subject.elements().stream().sorted(comparingDouble(function)).toList();
      List<Item> descending =
          subject.elements().stream().sorted(comparingDouble(function).reversed()).toList();
      for (int n : List.of(0, 1, 2, 100, ascending.size() / 2, Integer.MAX_VALUE)) {
        int length = Math.min(n, ascending.size());

        assertThat(subject.view().least(n, function)).isEqualTo(ascending.subList(0, length));
        assertThat(subject.view().greatest(n, function)).isEqualTo(descending.subList(0, length));
      }
    }
  }

  /** All its instances have one of three hash codes. */
  private record Colliding(int value) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Colliding that && value == that.value;
    }

    @Override
    public int hashCode() {
      return value % 3;
    }
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void groups_haveTheKeysInOrder_andTheSameBits(Subject subject) {
    ToLongFunction<Item> overflowing = item -> item.value() * 0x9E3779B97F4A7C15L;
    ToDoubleFunction<Item> rounding = item -> item.value() == 0 ? -0.0 : 1.0 / item.value();
    for (Function<Item, Object> key :
        List.<Function<Item, Object>>of(
            Item::getClass,
            Item::value,
            item -> item.getClass().getSimpleName() + item.value(),
            item -> new Colliding(item.value() % 40))) {
      Map<Object, Long> counts = new LinkedHashMap<>();
      Map<Object, Long> longs = new LinkedHashMap<>();
      Map<Object, Double> doubles = new LinkedHashMap<>();
      for (Item item : subject.elements()) {
        Object its = key.apply(item);
        counts.merge(its, 1L, Long::sum);
        longs.merge(its, overflowing.applyAsLong(item), Long::sum);
        doubles.put(its, doubles.getOrDefault(its, 0.0) + rounding.applyAsDouble(item));
      }

      assertThat(inOrder(subject.view().groupedCount(key))).isEqualTo(inOrder(counts));
      assertThat(inOrder(subject.view().groupedSumOfLong(key, overflowing)))
          .isEqualTo(inOrder(longs));
      assertThat(inOrder(subject.view().groupedSumOfDouble(key, rounding)))
          .isEqualTo(inOrder(doubles));
    }
  }

  private static List<Object> inOrder(Map<?, ?> map) {
    return List.copyOf(map.entrySet());
  }

  @Test
  void groups_copeWithAKeyForEachElement() {
    List<Integer> numbers =
        IntStream.range(0, 200_000).map(i -> i * 65_536 + i / 65_536).boxed().toList();

    Map<Integer, Long> counts = new ClassifiedArrayList<>(numbers).groupedCount(number -> number);

    assertThat(List.copyOf(counts.keySet())).isEqualTo(numbers);
    assertThat(Set.copyOf(counts.values())).containsExactly(1L);
  }

  /** Each query, with a function that first runs a hook. */
  private static List<Runnable> queries(
      ClassifiedView<? extends Item> view, ToIntFunction<Item> hook) {
    return List.of(
        () -> view.reduce(0, (last, item) -> hook.applyAsInt(item)),
        () -> view.matching(item -> hook.applyAsInt(item) > 0),
        () -> view.least(3, hook::applyAsInt),
        () -> view.greatest(3, hook::applyAsInt),
        () -> view.groupedCount(hook::applyAsInt),
        () -> view.groupedSumOfLong(hook::applyAsInt, Item::value),
        () -> view.groupedSumOfLong(Item::value, hook::applyAsInt),
        () -> view.groupedSumOfDouble(Item::value, hook::applyAsInt));
  }

  @ParameterizedTest
  @MethodSource("filled")
  void aFunction_isCalledOnceForEachElement_orUntilItThrowsOrChangesTheContainer(Subject subject) {
    AtomicInteger calls = new AtomicInteger();
    RuntimeException failure = new IllegalStateException();
    for (Runnable query : queries(subject.view(), item -> calls.incrementAndGet() % 5)) {
      query.run();
      assertThat(calls.getAndSet(0)).isEqualTo(subject.view().size());
    }
    for (Runnable query :
        queries(
            subject.view(),
            item -> {
              throw failure;
            })) {
      assertThatThrownBy(query::run).isSameAs(failure);
    }
    for (Runnable query :
        queries(
            subject.view(),
            item -> {
              subject.adder().accept(new Dot(1));
              return calls.incrementAndGet();
            })) {
      assertThatThrownBy(query::run).isInstanceOf(ConcurrentModificationException.class);
      assertThat(calls.getAndSet(0)).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @MethodSource("filled")
  void aNullKeyOrANegativeNumber_isAClearError(Subject subject) {
    ClassifiedView<? extends Item> view = subject.view();
    Function<Item, Object> key = item -> item instanceof Dot ? null : "other";

    assertThat(
            List.<Runnable>of(
                () -> view.groupedCount(key),
                () -> view.groupedSumOfLong(key, Item::value),
                () -> view.groupedSumOfDouble(key, Item::value)))
        .allSatisfy(
            query ->
                assertThatNullPointerException()
                    .isThrownBy(query::run)
                    .withMessageContaining("The key of a " + Dot.class.getName() + " is null"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> view.least(-1, Item::value))
        .withMessageContaining("-1");
    assertThatIllegalArgumentException().isThrownBy(() -> view.greatest(-1, Item::value));
  }

  @ParameterizedTest
  @MethodSource("subjects")
  void aNullFunction_isRefusedEvenWithoutElements(Subject subject) {
    ClassifiedView<? extends Item> view = subject.view();

    assertThat(
            List.<Runnable>of(
                () -> view.reduce(0, null),
                () -> view.matching(null),
                () -> view.least(0, null),
                () -> view.greatest(0, null),
                () -> view.groupedCount(null),
                () -> view.groupedSumOfLong(Item::value, null),
                () -> view.groupedSumOfDouble(Item::value, null),
                () -> view.forEachPair(null),
                () -> view.forEachPair(view, null),
                () -> view.forEachPair(null, (first, second) -> {})))
        .allSatisfy(query -> assertThatNullPointerException().isThrownBy(query::run));
  }
}
