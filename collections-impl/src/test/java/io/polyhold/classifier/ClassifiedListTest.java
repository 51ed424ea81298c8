package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.Segment;
import io.polyhold.classifier.Lists.Box;
import io.polyhold.classifier.Lists.Dot;
import io.polyhold.classifier.Lists.Item;
import io.polyhold.classifier.Lists.Plain;
import io.polyhold.classifier.Lists.Ring;
import io.polyhold.classifier.Lists.Round;
import io.polyhold.classifier.Lists.Wheel;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.bag.mutable.HashBag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(Lists.class)
class ClassifiedListTest {
  private static final int LARGE = 30_000;

  private final Lists kind;

  ClassifiedListTest(Lists kind) {
    this.kind = kind;
  }

  /** Each gives a method that calls a function, which in turn shows each element to a consumer. */
  private static List<BiConsumer<ClassifiedList<Item>, Consumer<Item>>> readingLoops() {
    return List.of(
        (list, spy) -> list.forEach(item -> spy.accept(item)),
        (list, spy) -> list.forEach(Round.class, item -> spy.accept(item)),
        (list, spy) -> list.forEachUnordered(item -> spy.accept(item)),
        (list, spy) -> list.accept(Dispatchers.<Item>builder().otherwise(spy).build()),
        (list, spy) -> list.stream().forEach(item -> spy.accept(item)),
        (list, spy) -> list.stream().unordered().forEach(item -> spy.accept(item)),
        (list, spy) -> list.allOf(Round.class).iterator().forEachRemaining(spy),
        (list, spy) -> list.count(item -> show(spy, item) < 0),
        (list, spy) -> list.anyMatch(item -> show(spy, item) < 0),
        (list, spy) -> list.allOf(Round.class).anyMatch(item -> show(spy, item) < 0),
        (list, spy) -> list.sumOfLong(item -> show(spy, item)),
        (list, spy) -> list.sumOfDouble(item -> show(spy, item)),
        (list, spy) -> list.findMin(item -> show(spy, item)));
  }

  private static List<BiConsumer<ClassifiedList<Item>, Consumer<Item>>> allLoops() {
    List<BiConsumer<ClassifiedList<Item>, Consumer<Item>>> loops = new ArrayList<>(readingLoops());
    loops.add((list, spy) -> list.removeIf(item -> show(spy, item) > 0));
    loops.add((list, spy) -> list.replaceAll(item -> show(spy, item) < 0 ? null : item));
    loops.add((list, spy) -> list.replaceAllUnordered(item -> show(spy, item) < 0 ? null : item));
    loops.add((list, spy) -> list.sortByLong(item -> show(spy, item)));
    loops.add((list, spy) -> list.sortByDouble(item -> show(spy, item)));
    loops.add((list, spy) -> list.sort(Comparator.comparingInt(item -> show(spy, item))));
    return loops;
  }

  private static int show(Consumer<Item> spy, Item item) {
    spy.accept(item);
    return item.value();
  }

  private static Consumer<Item> atCall(int call, Runnable interference) {
    AtomicInteger calls = new AtomicInteger();
    return item -> {
      if (calls.incrementAndGet() == call) {
        interference.run();
      }
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {20, LARGE})
  void aFunctionThatThrows_changesNothing(int size) {
    List<Item> items = Lists.shuffled(size);
    ClassifiedList<Item> list = kind.of(items);
    IOException checked = new IOException();

    for (var loop : allLoops()) {
      assertThatThrownBy(() -> loop.accept(list, atCall(size / 5, () -> sneak(checked))))
          .isSameAs(checked);
      assertThat(list.equals(items)).isTrue();
    }
    assertThat(list.add(new Dot(1))).isTrue();
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void sneak(Throwable failure) throws T {
    throw (T) failure;
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 64, LARGE})
  void aFunctionThatAddsOrRemoves_failsAtOnce(int size) {
    for (var loop : allLoops()) {
      for (Consumer<List<Item>> change :
          List.<Consumer<List<Item>>>of(
              list -> list.add(new Dot(1)), list -> list.remove(0), List::clear)) {
        ClassifiedList<Item> list = kind.of(Lists.shuffled(size));
        AtomicInteger calls = new AtomicInteger();
        Consumer<Item> spy = atCall(size / 5, () -> change.accept(list));

        assertThatThrownBy(
                () ->
                    loop.accept(
                        list,
                        item -> {
                          calls.incrementAndGet();
                          spy.accept(item);
                        }))
            .isInstanceOf(ConcurrentModificationException.class);

        assertThat(calls).hasValue(size / 5);
        assertThat(list.sumOfLong(Item::value))
            .isEqualTo(new ArrayList<>(list).stream().mapToLong(Item::value).sum());
      }
    }
  }

  @Test
  void aQueryThatChangesAnElementsClass_failsRatherThanMiscounts() {
    ClassifiedList<Item> list = kind.of(Lists.shuffled(LARGE));
    var unused = list.set(7, new Dot(7));
    Consumer<Item> spy = atCall(100, () -> list.overwrite(7, new Box(7, 7)));

    assertThatThrownBy(() -> list.count(item -> show(spy, item) > 0))
        .isInstanceOf(ConcurrentModificationException.class);

    assertThat(list.get(7)).isEqualTo(new Box(7, 7));
  }

  @ParameterizedTest
  @ValueSource(ints = {20, LARGE})
  void replacing_keepsWhatItHasReplaced_andRefusesNull(int size) {
    for (boolean ordered : List.of(true, false)) {
      ClassifiedList<Item> list = kind.of(Lists.shuffled(size));
      AtomicInteger calls = new AtomicInteger();
      UnaryOperator<Item> operator =
          item -> calls.incrementAndGet() > size / 2 ? null : new Box(-1, 0);

      assertThatThrownBy(
              () ->
                  (ordered
                          ? (Consumer<UnaryOperator<Item>>) list::replaceAll
                          : (Consumer<UnaryOperator<Item>>) list::replaceAllUnordered)
                      .accept(operator))
          .isInstanceOf(NullPointerException.class)
          .hasMessageContaining("Null cannot be stored");

      assertThat(list).hasSize(size);
      assertThat(list.count(item -> item.value() < 0)).isEqualTo(size / 2);
    }
  }

  @Test
  void anOperatorMayQueryTheList_whileItChangesClasses() {
    List<Item> items = Lists.shuffled(500);
    ClassifiedList<Item> list = kind.of(items);
    AtomicInteger boxes = new AtomicInteger(list.segment(Box.class).size());

    list.replaceAllUnordered(
        item -> {
          assertThat(list.allOf(Box.class).count(box -> true)).isEqualTo(boxes.get());
          boxes.addAndGet(item instanceof Box ? -1 : 1);
          return item instanceof Box ? new Dot(item.value()) : new Box(item.value(), 0);
        });

    items.replaceAll(
        item -> item instanceof Box ? new Dot(item.value()) : new Box(item.value(), 0));
    assertThat(list).isEqualTo(items);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20, 200})
  void nullAndBadIndexes_getTheUsualErrors_andChangeNothing(int size) {
    List<Item> items = Lists.shuffled(size);
    ClassifiedList<Item> list = kind.of(items);
    Dot dot = new Dot(1);

    assertThat(
            List.<Runnable>of(
                () -> list.add(null),
                () -> list.add(0, null),
                () -> list.addAll(Arrays.asList(dot, null)),
                () -> list.forEach(null),
                () -> list.forEach(null, item -> {}),
                () -> list.forEach(Dot.class, null),
                () -> list.forEachUnordered(null),
                () -> list.parallelForEach(null),
                () -> list.accept(null),
                () -> list.removeIf(null),
                () -> list.replaceAll(null),
                () -> list.replaceAllUnordered(null),
                () -> list.sortByLong(null),
                () -> list.sortByDouble(null),
                () -> list.count(null),
                () -> list.anyMatch(null),
                () -> list.sumOfLong(null),
                () -> list.sumOfDouble(null),
                () -> list.findMax(null),
                () -> list.allOf(null),
                () -> list.segment(null)))
        .allSatisfy(call -> assertThatThrownBy(call::run).isInstanceOf(NullPointerException.class));
    for (int index : List.of(-1, size + 1)) {
      assertThat(
              List.<Supplier<?>>of(
                  () -> list.get(index),
                  () -> list.set(index, dot),
                  () -> list.remove(index),
                  () -> list.release(index),
                  () -> list.addAll(index, List.of(dot)),
                  () -> list.segment(Dot.class).get(index),
                  () -> list.listIterator(index)))
          .allSatisfy(
              call -> assertThatThrownBy(call::get).isInstanceOf(IndexOutOfBoundsException.class));
      assertThatThrownBy(() -> list.add(index, dot)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> list.erase(index)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> list.overwrite(index, dot))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
    assertThat(list).isEqualTo(items);
  }

  @Test
  void views_cannotInsert_andASegmentKeepsToItsClass() {
    ClassifiedList<Item> list = kind.of(List.of(new Plain(1), new Dot(2)));
    Segment<Plain> plain = list.segment(Plain.class);

    assertThatThrownBy(() -> list.allOf(Dot.class).add(new Dot(1)))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("add to its");
    assertThatThrownBy(() -> plain.add(new Plain(1)))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("add to its list");
    assertThatThrownBy(() -> plain.overwrite(0, new Wheel(1)))
        .isInstanceOf(ClassCastException.class);
    assertThatThrownBy(() -> plain.replaceAll(old -> new Wheel(1)))
        .isInstanceOf(ClassCastException.class);
    assertThatThrownBy(() -> list.segment(Round.class)).hasMessageContaining("use allOf");
    assertThat(list).hasToString("[Plain1, Dot[value=2]]");
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 200})
  void accept_runsInOrder_orNotAtAll(int size) {
    List<Item> items = Lists.shuffled(size);
    List<Item> visited = new ArrayList<>();
    Dispatchers.Builder<Item> cases = Dispatchers.<Item>builder().on(Round.class, visited::add);

    assertThatThrownBy(() -> kind.<Item>of(items).accept(cases.build()))
        .hasMessageContaining("no case");
    assertThat(visited).isEmpty();

    kind.<Item>of(items).accept(cases.otherwise(visited::add).build());
    assertThat(visited).isEqualTo(items);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 200})
  void anyMatch_andAViewsForEachOfAClass_agreeWithAStream(int size) {
    List<Item> items = Lists.shuffled(size);
    ClassifiedList<Item> list = kind.of(items);
    List<Item> dots = new ArrayList<>();

    list.allOf(Round.class).forEach(Dot.class, dots::add);

    assertThat(dots).isNotEmpty().isEqualTo(items.stream().filter(Dot.class::isInstance).toList());
    assertThat(list.anyMatch(items.get(size - 1)::equals)).isTrue();
    assertThat(list.anyMatch(item -> item.value() < 0)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 200})
  void sortingOrMovingTheStorage_endsALoop(int size) {
    for (Consumer<ClassifiedList<Item>> change :
        List.<Consumer<ClassifiedList<Item>>>of(
            list -> list.sortByLong(Item::value),
            list -> list.ensureCapacity(10 * size),
            ClassifiedList::trimToSize)) {
      List<Item> items = Lists.shuffled(size);
      ClassifiedList<Item> list = kind.of(items);
      Iterator<Item> iterator = list.iterator();

      change.accept(list);

      assertThatThrownBy(iterator::next).isInstanceOf(ConcurrentModificationException.class);
      assertThatThrownBy(() -> list.removeIf(unused -> apply(change, list)))
          .isInstanceOf(ConcurrentModificationException.class);
      assertThat(list).containsExactlyInAnyOrderElementsOf(items);
    }
  }

  private static <T> boolean apply(Consumer<T> change, T target) {
    change.accept(target);
    return true;
  }

  @Test
  void anElementThatChangesTheList_failsEqualsAndHashCode() {
    ClassifiedList<Object> list = kind.of(List.of());
    list.add(
        new Object() {
          @Override
          public boolean equals(Object other) {
            return list.add("more") && list.remove(1) != null;
          }

          @Override
          public int hashCode() {
            return equals(new Object()) ? 1 : 0;
          }
        });

    assertThatThrownBy(list::hashCode).isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(() -> assertThat(list.equals(List.of("any"))).isTrue())
        .isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void aViewOfRecordsAndResources_disposesTheResourcesThatItRemoves() {
    Census census = new Census();
    ClassifiedList<Object> list = kind.of(Lists.shuffled(100));
    list.addAll(50, census.makeAll(1, -2));

    assertThat(list.allOf(Object.class).removeIf(each -> !(each instanceof Box))).isTrue();

    census.assertAllClosedOnce();
  }

  @Test
  void anEarlySearch_callsItsFunctionInProportionToTheAnswersPosition() {
    ClassifiedList<Item> list = kind.of(Lists.shuffled(LARGE));
    for (int position : List.of(3, 100, 1_000, 100)) {
      list.overwrite(position, new Box(-position, 0));
      for (int round = 0; round < 2; round++) {
        AtomicInteger calls = new AtomicInteger();

        assertThat(list.findFirst(item -> calls.incrementAndGet() > 0 && item.value() == -position))
            .contains(new Box(-position, 0));

        assertThat(calls.get()).isLessThan(2 * position + 100);
        assertThat(list.types()).hasSize(6); // The second round finds the index up to date.
      }
    }
  }

  @Test
  void sortByLong_callsItsFunctionOncePerElement_andTakesAnyKey() {
    long[] keys = {Long.MAX_VALUE, Long.MIN_VALUE, 0, -1, 1L << 40};
    List<Item> items = Lists.shuffled(1_000);
    ClassifiedList<Item> list = kind.of(items);
    AtomicInteger calls = new AtomicInteger();

    list.sortByLong(item -> calls.incrementAndGet() > 0 ? keys[item.value() % keys.length] : 0);

    items.sort(Comparator.comparingLong(item -> keys[item.value() % keys.length]));
    assertThat(list).isEqualTo(items);
    assertThat(calls).hasValue(1_000);
    list.sortByLong(item -> 5);
    assertThat(list).isEqualTo(items);
  }

  @Test
  void hundredsOfClasses_keepTheirOrder() {
    List<Object> samples = new ArrayList<>(Lists.shuffled(50));
    for (Class<?> base : List.of(int.class, String.class, Dot.class)) {
      Stream.<Class<?>>iterate(base, Class::arrayType)
          .limit(200)
          .forEach(type -> samples.add(Array.newInstance(type, 0)));
    }
    List<Object> model = new ArrayList<>();
    ClassifiedList<Object> list = kind.of(List.of());
    new Random(1)
        .ints(5_000, 0, samples.size())
        .mapToObj(samples::get)
        .peek(model::add)
        .forEach(list::add);
    ToDoubleFunction<Object> weight = each -> 1.0 / each.getClass().getName().length();
    List<Object> visited = new ArrayList<>();

    list.forEach(visited::add);

    assertThat(visited).isEqualTo(model);
    assertThat(list.types()).hasSizeGreaterThan(500);
    assertThat(list.sumOfDouble(weight))
        .isEqualTo(model.stream().mapToDouble(weight).reduce(0, Double::sum));
    assertThat(list.allOf(String[].class))
        .containsExactlyElementsOf(
            model.stream().filter(String[].class::isInstance).map(String[].class::cast).toList());
    assertThat(list.removeIf(Object[].class::isInstance))
        .isEqualTo(model.removeIf(Object[].class::isInstance));
    list.trimToSize();
    assertThat(list).isEqualTo(model);
  }

  @Test
  void aViewOfAFewRareClasses_isInListOrder() {
    ClassifiedList<Item> list = kind.of(Collections.nCopies(5_000, new Box(0, 0)));
    List<Round> rare = List.of(new Ring(1, ""), new Dot(2), new Ring(3, ""), new Wheel(4));
    rare.forEach(each -> list.add(each.value() * 1_000, each));

    assertThat(list.allOf(Round.class)).containsExactlyElementsOf(rare);
  }

  @Test
  void concurrentReaders_shareTheIndexThatOneOfThemBuilds() throws Exception {
    List<Item> items = Lists.shuffled(5_000);
    List<Round> round =
        items.stream().filter(Round.class::isInstance).map(Round.class::cast).toList();
    double sum = items.stream().mapToDouble(item -> item.value() / 7.0).reduce(0, Double::sum);
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      ClassifiedList<Item> list = kind.of(items);
      for (int trial = 0; trial < 150; trial++) {
        if (trial % 2 == 0) {
          list.trimToSize(); // Drops the index.
        } else {
          list.add(1, list.remove(1)); // Leaves it two edits to replay.
        }
        CyclicBarrier start = new CyclicBarrier(4);
        Callable<Boolean> reader =
            () -> {
              start.await();
              return list.sumOfDouble(item -> item.value() / 7.0) == sum
                  && new ArrayList<>(list.allOf(Round.class)).equals(round);
            };
        for (Future<Boolean> agreed : pool.invokeAll(Collections.nCopies(4, reader))) {
          assertThat(agreed.get()).isTrue();
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void parallelForEach_visitsEachElementOnce() {
    List<Item> items = Lists.shuffled(LARGE);
    ClassifiedList<Item> list = kind.of(items);
    assertThat(list.remove(5)).isEqualTo(items.remove(5));
    Queue<Item> visited = new ConcurrentLinkedQueue<>();

    list.parallelForEach(visited::add);

    assertThat(HashBag.newBag(visited)).isEqualTo(HashBag.newBag(items));
  }

  /** If a {@code set} that changes the class took linear time, this would take hours. */
  @Test
  void twoMillionElements_areShuffledAndSorted() {
    List<Item> model = Lists.shuffled(2_000_000);
    ClassifiedList<Item> list = kind.of(model);
    assertThat(list.types()).hasSize(6);

    Collections.shuffle(list, new Random(1));
    Collections.shuffle(model, new Random(1));
    assertThat(list.equals(model)).isTrue();

    list.sort(Comparator.comparingInt(item -> item.value() % 4));
    model.sort(Comparator.comparingInt(item -> item.value() % 4));
    assertThat(list.equals(model)).isTrue();

    list.sortByLong(Item::value);
    model.sort(Comparator.comparingInt(Item::value));
    assertThat(list.equals(model)).isTrue();
  }

  @Test
  void resourcesInALargeList_areDisposedOnce_lastFirst() {
    Census census = new Census();
    List<Resource> resources =
        census.makeAll(IntStream.range(0, 200).map(i -> i % 2 == 0 ? i : -i).toArray());
    ClassifiedList<Object> list = kind.of(List.of());
    resources.forEach(resource -> list.addAll(List.of(resource, new Dot(1))));
    list.add(resources.get(1));

    assertThat(list.allOf(Resource.Negative.class).removeIf(resource -> resource.key > -6))
        .isTrue();
    census.assertClosed(resources.get(5), resources.get(3), resources.get(1));

    list.replaceAllUnordered(each -> each == resources.get(0) ? new Dot(0) : each);
    resources.get(0).close();
    list.close();
    census.assertAllClosedOnce();
    assertThat(census.closed().subList(4, 6))
        .containsExactly(resources.get(199), resources.get(198));
  }

  @Test
  void explain_saysHowEachClassIsStored() {
    String table = kind.of(List.of("text", new Dot(1), new Dot(2))).explain();

    assertThat(table)
        .containsPattern(
            "(?s)String +1 +by reference.*Dot +2 +"
                + (kind == Lists.PACKED ? "packed" : "by reference .*use PackedArrayList"));
  }

  @Test
  void anUnorderedStream_isUsedOnce_andSharesItsCloseHandlers() {
    List<String> closed = new ArrayList<>();
    Stream<Item> whole =
        kind.<Item>of(Lists.shuffled(200)).stream().onClose(() -> closed.add("whole"));

    Stream<Item> unordered = whole.unordered().onClose(() -> closed.add("unordered"));

    assertThatThrownBy(whole::toList).isInstanceOf(IllegalStateException.class);
    assertThat(unordered.toList()).hasSize(200);
    whole.close();
    assertThat(closed).containsExactly("whole", "unordered");
  }
}
