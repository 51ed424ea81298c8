package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Classifier;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.Segment;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code replaceAll} and {@code replaceValues} on all four classes, cold and hot. */
@ParameterizedClass
@MethodSource("kindsAndSizes")
class ReplaceAllTest {
  private record Egg(int id) {}

  private record Bird(int id) {}

  @Parameter(0)
  Kind kind;

  @Parameter(1)
  int size;

  private Object owner;
  private ClassifiedView<Object> all;

  static Stream<Arguments> kindsAndSizes() {
    return Stream.of(Kind.values())
        .filter(kind -> kind.name().endsWith("CLASSIFIER"))
        .flatMap(kind -> Stream.of(6, 2 * LoopSlot.HOT).map(size -> Arguments.of(kind, size)));
  }

  @BeforeEach
  @SuppressWarnings("unchecked")
  void fill() {
    Box box = kind.of();
    owner = box.owner();
    all = (ClassifiedView<Object>) (Object) box.view();
    IntStream.range(0, size).forEach(id -> add(id, new Egg(id)));
    add(-1, new Bird(-1));
  }

  @SuppressWarnings("unchecked")
  private void add(int key, Object element) {
    if (owner instanceof Map) {
      ((Map<Integer, Object>) owner).put(key, element);
    } else {
      all.add(element);
    }
  }

  @SuppressWarnings("unchecked")
  private void replace(UnaryOperator<Object> operator) {
    if (owner instanceof Map) {
      ((KeyedClassifier<Integer, Object>) owner).replaceValues(operator);
    } else {
      ((Classifier<Object>) owner).replaceAll(operator);
    }
  }

  @SuppressWarnings("unchecked")
  private <T> Segment<T> segment(Class<T> type) {
    return owner instanceof Map
        ? ((KeyedClassifier<Integer, Object>) owner).segment(type)
        : ((Classifier<Object>) owner).segment(type);
  }

  @Test
  void aResultOfAnotherClass_movesAndIsNotVisitedAgain() {
    AtomicInteger visits = new AtomicInteger();

    replace(
        each -> {
          visits.incrementAndGet();
          if (each instanceof Egg egg) {
            return egg.id % 2 == 0 ? new Bird(egg.id) : egg.id == 1 ? "hatched" : egg;
          }
          return new Egg(((Bird) each).id);
        });

    assertThat(visits).hasValue(size + 1);
    assertThat(segment(Bird.class))
        .isEqualTo(IntStream.range(0, size / 2).mapToObj(i -> new Bird(2 * i)).toList());
    assertThat(segment(Egg.class))
        .startsWith(new Egg(3), new Egg(5))
        .endsWith(new Egg(-1))
        .hasSize(size / 2);
    assertThat(all.types()).containsExactly(Egg.class, Bird.class, String.class);
    assertThat(all.size()).isEqualTo(size + 1);
    if (owner instanceof Map<?, ?> map) {
      assertThat(Stream.of(-1, 1, 2, 3).<Object>map(map::get))
          .containsExactly(new Egg(-1), "hatched", new Bird(2), new Egg(3));
    }
  }

  @Test
  void aFailure_keepsTheReplacementsSoFar() {
    int last = size - 2;

    assertThatThrownBy(
            () ->
                replace(
                    each ->
                        ((Egg) each).id == last
                            ? null
                            : ((Egg) each).id == 0 ? new Bird(0) : new Egg(7)))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("Null cannot be stored");

    assertThat(segment(Egg.class))
        .endsWith(new Egg(7), new Egg(last), new Egg(last + 1))
        .hasSize(size - 1);
    assertThat(segment(Bird.class)).containsExactly(new Bird(-1), new Bird(0));
    add(size, "still usable");
  }

  @Test
  void theOperator_cannotChangeTheClassifier() {
    assertThatThrownBy(() -> replace(each -> all.removeIf(other -> true)))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(() -> replace(null)).isInstanceOf(NullPointerException.class);
    assertThat(all.size()).isEqualTo(size + 1);
  }

  @Test
  void aSegment_refusesAResultOfAnotherClass() {
    assertThatThrownBy(
            () ->
                erased(segment(Egg.class))
                    .replaceAll(each -> each.equals(new Egg(0)) ? new Egg(9) : new Bird(0)))
        .isInstanceOf(ClassCastException.class)
        .hasMessageContainingAll("Egg", "Bird", "classifier");

    assertThat(segment(Egg.class)).startsWith(new Egg(9), new Egg(1)).hasSize(size);
  }

  @SuppressWarnings("unchecked")
  private static List<Object> erased(List<?> list) {
    return (List<Object>) list;
  }

  @Test
  void resources_areHandedOverAndTakenIn() throws Exception {
    Census census = new Census();
    List<Resource> old = census.makeAll(1, 2, 3);
    old.forEach(each -> add(-10 - each.key, each));
    all.remove(old.get(2)); // From here on there is an index to keep right.
    Resource twice = census.make(4);

    replace(each -> each instanceof Resource || each instanceof Bird ? twice : each);
    all.remove(twice);
    all.remove(twice);
    census.assertClosed(old.get(2));
    all.remove(twice);
    ((AutoCloseable) owner).close();

    census.assertClosed(old.get(2), twice);
  }

  @Test
  void aResultThatWaitsToMove_isAlreadyOwned() {
    Census census = new Census();
    Resource result = census.make(1);

    replace(
        each -> {
          if (each instanceof Bird) {
            Box box = Box.of(owner);
            assertThatThrownBy(() -> box.adopt(result))
                .isInstanceOf(ConcurrentModificationException.class);
          }
          return each.equals(new Egg(0)) ? result : each;
        });

    census.assertClosed();
  }
}
