package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Classifier;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.internal.classifier.loop.LoopSlot;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every traversal, on every kind of view, cold and hot, beside a plain list. */
@ParameterizedClass
@MethodSource("sizesAndViews")
class TraversalTest {
  private interface Particle {
    int mass();
  }

  private interface Charged extends Particle {}

  private static class Atom implements Particle {
    private final int mass;

    Atom(int mass) {
      this.mass = mass;
    }

    @Override
    public int mass() {
      return mass;
    }
  }

  private static final class Ion extends Atom implements Charged {
    Ion(int mass) {
      super(mass);
    }
  }

  private record Neutron(int mass) implements Particle {}

  private record Proton(int mass) implements Charged {}

  enum Scope {
    WHOLE,
    ALL_OF,
    SEGMENT,
    KEYED
  }

  @Parameter(0)
  int size;

  @Parameter(1)
  Scope scope;

  @Parameter(2)
  boolean packed;

  private ClassifiedView<Particle> view;
  private List<Particle> model;
  private Consumer<Particle> add;

  static Stream<Arguments> sizesAndViews() {
    return Stream.of(9, 6 * LoopSlot.HOT)
        .flatMap(
            size ->
                Stream.of(Scope.values())
                    .flatMap(
                        scope ->
                            Stream.of(
                                Arguments.of(size, scope, false),
                                Arguments.of(size, scope, true))));
  }

  private Particle neutral(int mass) {
    return packed ? new Neutron(mass) : new Atom(mass);
  }

  private Particle charged(int mass) {
    return packed ? new Proton(mass) : new Ion(mass);
  }

  @BeforeEach
  @SuppressWarnings("unchecked")
  void fill() {
    Classifier<Object> classifier = packed ? new PackedClassifier<>() : new ArrayClassifier<>();
    KeyedClassifier<Object, Particle> keyed =
        packed ? new PackedHashClassifier<>() : new HashClassifier<>();
    add = scope == Scope.KEYED ? each -> keyed.put(new Object(), each) : classifier::add;
    if (scope != Scope.WHOLE) {
      classifier.add("out of scope");
    }
    IntStream.range(0, size).forEach(i -> add.accept(i % 3 == 0 ? charged(i) : neutral(i)));
    view =
        switch (scope) {
          case WHOLE -> (ClassifiedView<Particle>) (Object) classifier;
          case ALL_OF -> classifier.allOf(Particle.class);
          case SEGMENT -> (ClassifiedView<Particle>) classifier.segment(neutral(0).getClass());
          case KEYED -> keyed.values();
        };
    model = new ArrayList<>();
    view.iterator().forEachRemaining(model::add);
  }

  @Test
  void forEach_visitsInIterationOrder() {
    List<Particle> all = new ArrayList<>();
    List<Particle> ions = new ArrayList<>();
    List<Particle> dispatched = new ArrayList<>();

    view.forEach(all::add);
    view.forEach(Charged.class, ions::add);
    view.accept(Dispatchers.<Particle>builder().otherwise(dispatched::add).build());

    assertThat(all)
        .isEqualTo(model)
        .hasSize(scope == Scope.SEGMENT ? size * 2 / 3 : size)
        .isEqualTo(dispatched)
        .isEqualTo(view.stream().toList());
    assertThat(ions)
        .isEqualTo(model.stream().filter(Charged.class::isInstance).toList())
        .isEqualTo(List.copyOf(view.allOf(Charged.class)));
    assertThat(view.types()).isEqualTo(model.stream().map(Object::getClass).distinct().toList());
    assertThat(view.countByType().size()).isEqualTo(model.size());
  }

  @Test
  void unorderedAndParallel_visitEachOnce() {
    List<Particle> unordered = new ArrayList<>();
    Queue<Particle> parallel = new ConcurrentLinkedQueue<>();

    view.forEachUnordered(unordered::add);
    view.parallelForEach(parallel::add);

    for (Collection<Particle> visited : List.of(unordered, parallel)) {
      assertThat(visited).hasSameSizeAs(model);
      assertThat(new HashSet<>(visited).containsAll(model)).isTrue();
    }
  }

  @Test
  void reductions_matchAStream() {
    Particle last = model.get(model.size() - 1);

    assertThat(view.sumOfLong(each -> each.mass()))
        .isEqualTo(model.stream().mapToLong(each -> each.mass()).sum());
    assertThat(view.sumOfDouble(each -> each.mass() / 3.0))
        .isEqualTo(model.stream().mapToDouble(each -> each.mass() / 3.0).reduce(0, Double::sum));
    assertThat(view.count(each -> each.mass() > 1))
        .isEqualTo(model.stream().filter(each -> each.mass() > 1).count());
    assertThat(view.anyMatch(each -> each.equals(last))).isTrue();
    assertThat(view.anyMatch(each -> each.mass() < 0)).isFalse();
    assertThat(view.findFirst(each -> each.mass() > 3))
        .isEqualTo(model.stream().filter(each -> each.mass() > 3).findFirst());
    assertThat(view.findFirst(each -> false)).isEmpty();
  }

  @Test
  void removeIf_matchesAList() {
    Predicate<Particle> which = each -> each.mass() % 5 < 2;

    assertThat(view.removeIf(which)).isEqualTo(model.removeIf(which));

    assertThat(view.removeIf(which)).isFalse();
    assertThat(List.copyOf(view)).isEqualTo(model);
  }

  @Test
  void everyLoop_failsAtTheFirstChange() {
    AtomicInteger visits = new AtomicInteger();
    Predicate<Particle> spawn =
        each -> {
          add.accept(neutral(visits.incrementAndGet()));
          return false;
        };
    List<Runnable> loops =
        List.of(
            () -> view.forEach(each -> assertThat(spawn.test(each)).isFalse()),
            () -> view.forEachUnordered(each -> assertThat(spawn.test(each)).isFalse()),
            () -> view.sumOfLong(each -> spawn.test(each) ? 1 : 0),
            () -> view.sumOfDouble(each -> spawn.test(each) ? 1 : 0),
            () -> view.count(spawn),
            () -> view.anyMatch(spawn),
            () -> view.removeIf(spawn));

    assertThat(loops)
        .allSatisfy(
            loop ->
                assertThatThrownBy(loop::run).isInstanceOf(ConcurrentModificationException.class));
    assertThat(visits).hasValue(loops.size());
  }

  @Test
  void parallelForEach_refusesChanges() {
    assertThatThrownBy(() -> view.parallelForEach(add))
        .isInstanceOf(ConcurrentModificationException.class);

    assertThat(view).hasSameSizeAs(model);
    add.accept(neutral(0));
  }

  @Test
  void parallelForEach_failsOnlyAfterAllWorkersStopped() {
    CountDownLatch bothInside = new CountDownLatch(2);
    Queue<Throwable> thrown = new ConcurrentLinkedQueue<>();
    Consumer<Particle> failing =
        each -> {
          bothInside.countDown();
          assertThat(
                  com.google.common.util.concurrent.Uninterruptibles.awaitUninterruptibly(
                      bothInside, 30, TimeUnit.SECONDS))
              .isTrue();
          RuntimeException failure = new IllegalStateException();
          thrown.add(failure);
          throw failure;
        };
    ForkJoinPool pool = new ForkJoinPool(2);

    Throwable reported =
        pool.submit(() -> catchThrowable(() -> view.parallelForEach(failing))).join();

    pool.shutdown();
    assertThat(thrown).containsExactlyInAnyOrder(reported, reported.getSuppressed()[0]);
  }
}
