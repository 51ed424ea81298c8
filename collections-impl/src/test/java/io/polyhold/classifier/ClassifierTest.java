package io.polyhold.classifier;

import static io.polyhold.testing.Census.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Classifier;
import io.polyhold.api.Clonable;
import io.polyhold.api.CopyException;
import io.polyhold.api.Dispatcher;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.Segment;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Key;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Date;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Spliterator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClassifierTest {
  private interface Shape {}

  private interface Polygon extends Shape {}

  private interface Filled {}

  private record Circle(int id) implements Shape {}

  private record Square(int id) implements Polygon, Filled {}

  private record Triangle(int id) implements Polygon {}

  private final Classifier<Shape> shapes =
      new ArrayClassifier<>(List.of(new Square(1), new Circle(2), new Square(3)));

  @Test
  void order_isFirstSeenThenInsertionAlsoInCopies() {
    assertThat(shapes.segment(Triangle.class)).isEmpty();
    shapes.segment(Square.class).clear();
    Classifier<Shape> copy = shapes.copy();

    for (Classifier<Shape> each : List.of(shapes, copy)) {
      assertThat(each.types()).containsExactly(Circle.class);
      each.addAll(List.of(new Triangle(4), new Square(5), new Circle(6)));
      assertThat(each)
          .containsExactly(new Square(5), new Circle(2), new Circle(6), new Triangle(4));
    }
  }

  @Test
  void reserve_fixesThePlaceAndTrimForgetsIt() {
    Classifier<Shape> fresh = new ArrayClassifier<>();
    fresh.reserve(Triangle.class, 0);
    fresh.reserve(Circle.class, 10);
    fresh.addAll(shapes);
    assertThat(fresh.types()).containsExactly(Circle.class, Square.class);

    fresh.trimToSize();
    fresh.add(new Triangle(4));

    assertThat(fresh.types()).containsExactly(Circle.class, Square.class, Triangle.class);
    assertThatThrownBy(() -> fresh.reserve(Circle.class, -1))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> fresh.reserve(Polygon.class, 1))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void equality_ignoresTheOrderOfSegmentsOnly() {
    Classifier<Shape> other =
        new ArrayClassifier<>(List.of(new Circle(2), new Square(1), new Square(3)));
    other.reserve(Triangle.class, 1);
    assertThat(shapes).isEqualTo(other).hasSameHashCodeAs(other);

    Collections.reverse(other.segment(Square.class));
    assertThat(shapes).isNotEqualTo(other).doesNotHaveSameHashCodeAs(other);
  }

  @Test
  void allOf_isLiveForClassesThatComeLater() {
    ClassifiedView<Polygon> polygons = shapes.allOf(Polygon.class);
    shapes.add(new Triangle(4));

    assertThat(polygons).containsExactly(new Square(1), new Square(3), new Triangle(4));
    assertThat(polygons.allOf(Filled.class)).hasSize(2);
    assertThat(polygons.allOf(Circle.class)).isEmpty();
    assertThat(polygons.countByType().toMapOfItemToCount())
        .isEqualTo(Map.of(Square.class, 2, Triangle.class, 1));

    polygons.clear();
    assertThat(shapes).containsExactly(new Circle(2));
  }

  @Test
  @SuppressWarnings({"unchecked", "rawtypes"})
  void segment_holdsOneExactClass() {
    Census census = new Census();
    Classifier<Resource> classifier = new ArrayClassifier<>(census.makeAll(1));
    Segment<Resource> segment = classifier.segment(Resource.class);
    Resource subclass = census.make(-1);

    assertThat(segment.type()).isEqualTo(Resource.class);
    assertThatThrownBy(() -> segment.add(subclass)).isInstanceOf(ClassCastException.class);
    assertThatThrownBy(() -> segment.overwrite(0, subclass)).isInstanceOf(ClassCastException.class);
    assertThatThrownBy(() -> segment.addAll(List.of(census.make(2), subclass)))
        .isInstanceOf(ClassCastException.class);
    assertThatThrownBy(() -> shapes.segment(Polygon.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("allOf");
    assertThat(classifier).hasSize(1);
    assertThat(new ArrayClassifier<Object>(List.of(new int[0])).segment(int[].class)).hasSize(1);
    census.assertClosed();
  }

  @Test
  void segment_toleratesChangesToOtherSegments() {
    Segment<Square> squares = shapes.segment(Square.class);

    squares.forEach(square -> shapes.add(new Triangle(square.id())));
    for (Square square : squares) {
      shapes.add(new Circle(square.id()));
    }

    squares.stream().forEach(square -> shapes.add(new Circle(0)));

    assertThat(shapes).hasSize(9);
    assertThatThrownBy(() -> squares.forEach(shapes::add))
        .isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void lambdasAndManyClasses_workAsElements() {
    Classifier<Object> mixed = new ArrayClassifier<>();
    Class<?> type = int.class;
    for (int i = 0; i < 200; i++) {
      mixed.add(java.lang.reflect.Array.newInstance(type, 0));
      type = type.arrayType();
    }
    AtomicInteger runs = new AtomicInteger();
    Runnable lambda = runs::incrementAndGet;
    mixed.addAll(Collections.nCopies(LoopSlot.HOT, lambda));

    mixed.copy().forEach(Runnable.class, Runnable::run);

    assertThat(runs).hasValue(LoopSlot.HOT);
    assertThat(mixed.types()).hasSize(201).allMatch(each -> !mixed.segment(each).isEmpty());
  }

  @Test
  void dispatcher_choosesTheMostSpecificCase() {
    shapes.add(new Triangle(4));
    List<String> seen = new ArrayList<>();

    shapes.accept(
        Dispatchers.<Shape>builder()
            .on(Square.class, square -> seen.add("square " + square.id()))
            .otherwise(shape -> seen.add("other"))
            .on(Polygon.class, polygon -> seen.add("polygon"))
            .build());

    assertThat(seen).containsExactly("square 1", "square 3", "other", "polygon");
  }

  @Test
  void dispatcher_failsBeforeVisitingAnything() {
    List<Object> seen = new ArrayList<>();
    Dispatchers.Builder<Shape> polygons = Dispatchers.<Shape>builder().on(Polygon.class, seen::add);
    Dispatcher<Shape> partial = polygons.build();

    assertThatThrownBy(() -> shapes.accept(partial))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("Circle", "otherwise");
    assertThatThrownBy(() -> shapes.accept(polygons.on(Filled.class, seen::add).build()))
        .hasMessageContainingAll("Polygon", "Filled");
    assertThatThrownBy(() -> polygons.on(Polygon.class, seen::add))
        .hasMessageContaining("two cases");
    assertThat(seen).isEmpty();

    shapes.segment(Circle.class).clear();
    shapes.accept(partial);
    assertThat(seen).hasSize(2);
  }

  @Test
  void spliterator_splitsIntoExactHalves() {
    Classifier<Number> numbers = new ArrayClassifier<>();
    Spliterator<Number> lateBinding = numbers.spliterator();
    IntStream.range(0, 1001)
        .forEach(
            i ->
                numbers.add(
                    i % 7 == 0
                        ? (Number) (long) i
                        : i % 3 == 0 ? (Number) (double) i : (Number) i));

    assertThat(lateBinding.hasCharacteristics(Spliterator.SUBSIZED | Spliterator.ORDERED)).isTrue();
    assertThat(lateBinding.trySplit().estimateSize()).isEqualTo(500);
    assertThat(lateBinding.estimateSize()).isEqualTo(501);
    assertThat(numbers.parallelStream().toList()).isEqualTo(List.copyOf(numbers));
    assertThatThrownBy(() -> lateBinding.tryAdvance(numbers::add))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(
            () ->
                lateBinding.tryAdvance(
                    each -> {
                      throw new AssertionError();
                    }))
        .isInstanceOf(ConcurrentModificationException.class);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"CLASSIFIER", "HASH_CLASSIFIER", "PACKED_CLASSIFIER", "PACKED_HASH_CLASSIFIER"})
  void compact_relinksCopiesAndDisposesOriginals(Kind kind) {
    Census census = new Census();
    List<Resource> originals = census.makeAll(1, -2, 3);
    originals.get(0).target = originals.get(1);
    OwnershipAudit audit = OwnershipAudit.start();
    Box box = kind.of(originals);
    originals.get(0).home = box.owner();

    if (box.map() instanceof KeyedClassifier<Key, Resource> keyed) {
      keyed.compact();
      assertThat(keyed.get(originals.get(1).mapKey())).isSameAs(census.made().get(5));
    } else {
      ((Classifier<Resource>) box.collection()).compact();
    }

    List<Resource> copies = census.made().subList(3, 6);
    box.assertHolds(copies.toArray(Resource[]::new));
    assertThat(copies.get(0).target == copies.get(2) && copies.get(0).home == box.owner()).isTrue();
    census.assertClosed(originals.get(1), originals.get(2), originals.get(0));
    assertThatThrownBy(audit::close).hasMessageContaining("left open with 3 disposable");
  }

  @ParameterizedTest
  @EnumSource(
      names = {"CLASSIFIER", "HASH_CLASSIFIER", "PACKED_CLASSIFIER", "PACKED_HASH_CLASSIFIER"})
  @SuppressWarnings("unchecked")
  void copy_namesTheElementThatCannotBeCopied(Kind kind) {
    Object owner = kind.of().owner();
    List<Object> elements = List.of(Optional.of(1), Optional.of(new Object()));
    if (owner instanceof Classifier) {
      ((Classifier<Object>) owner).addAll(elements);
    } else {
      elements.forEach(each -> ((Map<Object, Object>) owner).put(elements.indexOf(each), each));
    }

    assertThatThrownBy(((Clonable<?>) owner)::copy)
        .hasMessageMatching("Cannot copy java.lang.Object at (index|key) 1.*");
  }

  @Test
  void keyed_movesAnEntryWhenItsClassChanges() {
    Census census = new Census();
    List<Resource> values = census.makeAll(1, 2, 3, -4);
    KeyedClassifier<String, Resource> store = new HashClassifier<>(Map.of("a", values.get(0)));
    store.reserve(Resource.Negative.class, 4);
    store.put("b", values.get(1));
    store.put("c", values.get(2));

    store.overwrite("a", values.get(3));
    assertThat(store.keySet()).containsExactly("c", "b", "a");
    assertThat(store.values().types()).containsExactly(Resource.class, Resource.Negative.class);
    store.values().allOf(Resource.Negative.class).clear();
    store.trimToSize();
    store.put("d", census.make(5));

    assertThat(store).containsOnlyKeys("b", "c", "d");
    assertSame(List.of(store.at("b"), store.at("c")), values.get(1), values.get(2));
    census.assertClosed(values.get(0), values.get(3));
  }

  @Test
  void keyed_reservesTrimsAndCopiesItsOrder() {
    KeyedClassifier<Integer, Shape> store = new HashClassifier<>();
    store.reserve(Triangle.class, 1);
    store.put(1, new Circle(1));
    KeyedClassifier<Integer, Shape> copy = store.copy();
    store.trimToSize();

    List.of(store, copy).forEach(each -> each.put(2, new Triangle(2)));

    assertThat(copy.values().types()).containsExactly(Triangle.class, Circle.class);
    assertThat(store.values().types()).containsExactly(Circle.class, Triangle.class);
  }

  @Test
  void capacity_cannotChangeInACallbackOrOnceClosed() {
    KeyedClassifier<Integer, Shape> store = new HashClassifier<>(Map.of(1, new Circle(1)));
    AtomicInteger refusals = new AtomicInteger();
    BiConsumer<ClassifiedView<Shape>, Runnable> inCallback =
        (view, change) ->
            view.removeIf(
                each -> catchThrowable(change::run) != null && refusals.incrementAndGet() < 0);

    inCallback.accept(shapes, shapes::trimToSize);
    inCallback.accept(store.values(), store::trimToSize);
    shapes.close();
    store.close();

    assertThat(refusals).hasValue(3 + 1);
    assertThatThrownBy(() -> shapes.reserve(Circle.class, 1))
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> store.reserve(Circle.class, 1))
        .isInstanceOf(IllegalStateException.class);
  }

  /** A key that went to the overflow map would be hashed again. */
  @Test
  void keyed_spreadsKeysThatDifferOnlyInTheirHighBits() {
    AtomicInteger hashes = new AtomicInteger();
    record Id(int value, AtomicInteger hashes) {
      @Override
      public int hashCode() {
        hashes.incrementAndGet();
        return value << 16;
      }

      @Override
      public boolean equals(Object other) {
        return other instanceof Id that && value == that.value;
      }
    }
    Map<Id, Integer> store = new HashClassifier<>();

    IntStream.range(0, 5_000).forEach(i -> store.put(new Id(i, hashes), i));

    assertThat(hashes).hasValue(5_000);
  }

  @Test
  void iterator_failsFastOnRemoveToo() {
    Iterator<Shape> cursor = shapes.iterator();
    cursor.next();
    shapes.segment(Square.class).addAll(0, Collections.nCopies(30, new Square(0)));

    assertThatThrownBy(cursor::remove).isInstanceOf(ConcurrentModificationException.class);
    assertThat(shapes).hasSize(33);
  }

  @Test
  void keyed_matchesAHashMapThroughGrowthAndCollisions() {
    Random random = new Random(3);
    Map<Long, Number> model = new HashMap<>();
    Map<Long, Number> store = new HashClassifier<>();
    for (int step = 1; step <= 30_000; step++) {
      long drawn = random.nextInt(3_000);
      long key = drawn < 100 ? drawn << 32 | drawn : drawn; // The first hundred hash to zero.
      Number value = random.nextBoolean() ? (Number) step : (Number) (long) step;
      Function<Map<Long, Number>, Object> operation =
          switch (step % 10_000 == 0 ? -1 : random.nextInt(5)) {
            case -1 -> map -> map.values().removeIf(each -> each.intValue() % 2 == 0);
            case 0 -> map -> map.remove(key);
            case 1 -> map -> map.get(key);
            default -> map -> map.put(key, value);
          };
      assertThat(operation.apply(store)).isEqualTo(operation.apply(model));
    }
    assertThat(store).isEqualTo(model);
    store.clear();
    assertThat(model.keySet()).noneMatch(store::containsKey);
  }

  @Test
  @SuppressWarnings("CollectionUndefinedEquality") // The keys are mutable on purpose.
  void keyed_copiesCollidingKeys_unlessTheyHaveBecomeEqual() {
    List<Date> keys = IntStream.range(0, 12).mapToObj(i -> new Date((long) i << 32 | i)).toList();
    KeyedClassifier<Date, Integer> store = new HashClassifier<>();
    keys.forEach(key -> store.put(key, keys.indexOf(key)));
    assertThat(keys.stream().map(store.copy()::get)).containsExactlyElementsOf(store.values());

    keys.get(10).setTime(keys.get(11).getTime());

    assertThatThrownBy(store::copy)
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("have become equal");
  }

  @Test
  @SuppressWarnings("CollectionUndefinedEquality") // The keys are mutable on purpose.
  void keyed_whoseCollidingKeyChanged_losesNoValue() {
    List<Date> keys = IntStream.range(0, 12).mapToObj(i -> new Date((long) i << 32 | i)).toList();
    KeyedClassifier<Date, Integer> store = new HashClassifier<>();
    keys.forEach(key -> store.put(key, keys.indexOf(key)));
    keys.get(0).setTime(1);
    keys.get(10).setTime(2);

    assertThatThrownBy(() -> store.values().removeIf(each -> each != 5))
        .hasMessageContaining("must not change");

    assertThat(store.values()).containsExactly(5, 10, 11);
    assertThat(store.get(keys.get(11))).isEqualTo(11);
  }
}
