package io.polyhold.internal.classifier.loop;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Classifier;
import io.polyhold.api.Clonable;
import io.polyhold.api.Dispatcher;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.Dispatchers;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import io.polyhold.testing.Loaders;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SpecializationTest {
  private record Circle() {}

  private record Square() implements Clonable<Square> {
    static final LoopSpy COPIES = new LoopSpy();

    @Override
    public Square copy() {
      COPIES.accept(this);
      return new Square();
    }
  }

  /** Notes, for each class of element, the class of the loop that last called it. */
  private static class LoopSpy implements Consumer<Object>, Predicate<Object> {
    final Map<Class<?>, Class<?>> loops = new HashMap<>();
    int calls;

    @Override
    public void accept(Object element) {
      if (calls++ % 1000 == 0) {
        loops.put(element.getClass(), callingLoop());
      }
    }

    @Override
    public boolean test(Object element) {
      accept(element);
      return false;
    }

    private static Class<?> callingLoop() {
      return StackWalker.getInstance(
              Set.of(
                  StackWalker.Option.SHOW_HIDDEN_FRAMES, StackWalker.Option.RETAIN_CLASS_REFERENCE))
          .walk(
              frames ->
                  frames
                      .map(StackWalker.StackFrame::getDeclaringClass)
                      .filter(Loop.class::isAssignableFrom)
                      .findFirst())
          .orElseThrow();
    }
  }

  private static Classifier<Object> mixed(int each) {
    Classifier<Object> classifier = new ArrayClassifier<>(Collections.nCopies(each, new Circle()));
    classifier.addAll(Collections.nCopies(each, new Square()));
    return classifier;
  }

  @Test
  @Tag("once")
  void onlyHotPairs_getALoopOfTheirOwn() {
    Classifier<Object> classifier = mixed(LoopSlot.HOT / 2);
    LoopSpy first = new LoopSpy() {};
    LoopSpy second = new LoopSpy() {};

    classifier.forEach(first);
    assertThat(first.loops.values()).containsOnly(LoopTemplate.class);

    classifier.forEach(first);
    classifier.removeIf(second);
    classifier.removeIf(second);
    List<Class<?>> loops =
        Stream.of(first, second).flatMap(spy -> spy.loops.values().stream()).toList();
    assertThat(loops).hasSize(4).doesNotHaveDuplicates().allMatch(Class::isHidden);

    mixed(1000).forEachUnordered(first);
    assertThat(loops).containsAll(first.loops.values());
  }

  @Test
  void everyPackedLoop_isSpecialized() {
    Classifier<Object> packed = new PackedClassifier<>(mixed(LoopSlot.HOT));
    Map<Integer, Object> byKey = new PackedHashClassifier<>();
    packed.forEach(each -> byKey.put(byKey.size(), each));
    List<Consumer<LoopSpy>> loops =
        List.of(
            packed::forEach,
            packed::removeIf,
            packed::count,
            packed::anyMatch,
            spy -> packed.segment(Circle.class).replaceAll(each -> spy.test(each) ? null : each),
            spy -> packed.replaceAll(each -> spy.test(each) ? null : each),
            spy -> packed.sumOfLong(each -> spy.test(each) ? 1 : 0),
            spy -> packed.sumOfDouble(each -> spy.test(each) ? 1 : 0),
            spy -> packed.findMin(each -> spy.test(each) ? 1 : 0),
            spy -> byKey.forEach((key, each) -> spy.accept(each)),
            spy -> byKey.replaceAll((key, each) -> spy.test(each) ? null : each),
            spy -> byKey.entrySet().removeIf(entry -> spy.test(entry.getValue())),
            spy -> packed.accept(Dispatchers.builder().otherwise(spy).build()));

    for (Consumer<LoopSpy> loop : loops) {
      LoopSpy spy = new LoopSpy();
      loop.accept(spy);
      assertThat(spy.loops.get(Circle.class)).matches(Class::isHidden);
    }
  }

  @Test
  void copy_runsOnASpecializedLoop() {
    assertThat(mixed(LoopSlot.HOT).copy()).hasSize(2 * LoopSlot.HOT);

    assertThat(Square.COPIES.loops.get(Square.class)).matches(Class::isHidden);
  }

  @Test
  void warmTraversals_allocateNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Classifier<Object> classifier = mixed(4);
    ClassifiedView<Record> records = classifier.allOf(Record.class);
    Dispatcher<Object> cases = Dispatchers.builder().otherwise(each -> {}).build();
    Runnable frames =
        () -> {
          for (int frame = 0; frame < LoopSlot.HOT; frame++) {
            classifier.forEach(each -> {});
            classifier.forEach(Circle.class, each -> {});
            records.forEachUnordered(each -> {});
            classifier.accept(cases);
            classifier.sumOfLong(each -> 1);
            classifier.anyMatch(each -> false);
            classifier.replaceAll(each -> each);
          }
        };
    frames.run();

    long before = threads.getCurrentThreadAllocatedBytes();
    frames.run();

    // One object per frame would be sixteen times this.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(LoopSlot.HOT);
  }

  /** Runs in a copy of the library, and reports a sum and whether its loop was specialized. */
  private static final class Program implements Supplier<String> {
    @Override
    public String get() {
      LoopSpy spy = new LoopSpy();
      LoopSpy packedSpy = new LoopSpy();
      Classifier<Object> classifier = mixed(LoopSlot.HOT);
      PackedClassifier<Object> packed = new PackedClassifier<>(classifier);
      classifier.forEach(spy);
      packed.forEach(packedSpy);
      packed.replaceAll(each -> each instanceof Circle ? new Square() : new Circle());
      assertThat(packed.isPacked(Circle.class)).isTrue();
      assertThat(packed).isEqualTo(classifier);
      assertThat(packedSpy.loops.get(Circle.class).isHidden())
          .isEqualTo(spy.loops.get(Circle.class).isHidden());
      return classifier.sumOfLong(each -> each instanceof Circle ? 1 : 2)
          + " "
          + spy.loops.get(Circle.class).isHidden();
    }
  }

  private static <T> T inFreshLibrary(Class<? extends Supplier<T>> program, boolean withResources) {
    ClassLoader loader = Loaders.redefining(name -> name.startsWith("io.polyhold."), withResources);
    return Loaders.<Supplier<T>>instantiate(loader, program).get();
  }

  @Test
  void fallback_givesTheSameResults() {
    assertThat(inFreshLibrary(Program.class, true)).isEqualTo("30000 true");
    assertThat(inFreshLibrary(Program.class, false)).isEqualTo("30000 false");
    assertThat(inMode("false", Program.class)).isEqualTo("30000 false");
  }

  /** Runs a program in a copy of the library that has another value of the system property. */
  private static <T> T inMode(String mode, Class<? extends Supplier<T>> program) {
    return Loaders.withProperty("polyhold.specialize", mode, () -> inFreshLibrary(program, true));
  }

  /** Reports in which run an action is first specialized, for several sizes. */
  private static final class Recurring implements Supplier<List<Integer>> {
    @Override
    public List<Integer> get() {
      return List.of(
          firstFastRun(100, new LoopSpy() {}),
          firstFastRun(12_500, new LoopSpy() {}),
          firstFastRun(250_000, new LoopSpy() {}),
          firstFastRun(1_200_000, new LoopSpy() {}));
    }

    private static int firstFastRun(int size, LoopSpy spy) {
      Classifier<Object> circles = new ArrayClassifier<>(Collections.nCopies(size, new Circle()));
      for (int run = 1; ; run++) {
        spy.calls = 0;
        circles.forEachUnordered(spy);
        if (spy.loops.get(Circle.class).isHidden()) {
          return run;
        }
      }
    }
  }

  @Test
  void work_mustRecurOrBeHuge_toGetALoop() {
    assertThat(inMode("true", Recurring.class)).containsExactly(100, 8, 4, 1);
  }

  /** A search with optional filters. Reports whether its pipelines were fused, and the warnings. */
  private static final class Endpoint implements Supplier<List<Object>> {
    private final Classifier<Object> elements = mixed(LoopSlot.HOT);
    private final List<Predicate<Object>> filters =
        List.of(
            a -> true, b -> true, c -> true, d -> true, e -> true, f -> true, g -> true, h -> true);

    @Override
    public List<Object> get() {
      boolean fusedIfRare = IntStream.range(2, 512).anyMatch(run -> isFused(run / 2));
      String quiet = elements.explain();
      var unused = new Greedy().get();
      long fusedRuns = IntStream.range(0, 10).filter(run -> isFused(0)).count();
      return List.of(fusedIfRare, quiet.contains("limit"), fusedRuns, elements.explain());
    }

    private boolean isFused(int chosen) {
      Stream<Object> stream = elements.stream();
      for (int i = 0; i < filters.size(); i++) {
        stream = (chosen >> i) % 2 == 1 ? stream.filter(filters.get(i)) : stream;
      }
      StackWalker walker = StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES);
      return stream
          .map(
              each ->
                  walker.walk(
                      all -> all.anyMatch(frame -> frame.getClassName().contains("FusedLoop$"))))
          .findFirst()
          .orElseThrow();
    }
  }

  @Test
  void rarePipelines_takeNoLoop_andAHotOneGetsOneEvenAtTheLimit() {
    List<Object> seen = inMode("true", Endpoint.class);

    assertThat(seen).startsWith(false, false, 3L); // From the eighth run on, as in a fresh JVM.
    assertThat((String) seen.get(3)).contains("limit of 2,048 specialized loops", "displaced");
  }

  /** Asks for more loops than the limit, and counts those that remain. */
  private static final class Greedy implements Supplier<Long> {
    @Override
    public Long get() {
      List<Object> arrays =
          Stream.<Class<?>>iterate(int.class, Class::arrayType)
              .limit(50)
              .map(type -> java.lang.reflect.Array.newInstance(type, 0))
              .toList();
      List<LoopSlot> slots = new ArrayList<>();
      for (Object element : arrays) {
        for (Object action : arrays) {
          LoopCache cache = LoopCache.of(element.getClass());
          assertThat(cache.loopFor(action, LoopSlot.AT_ONCE)).isNotSameAs(Specializer.PLAIN);
          slots.add(cache.slotOf(action.getClass(), 0));
        }
      }
      return slots.stream().filter(LoopSlot::hasLoop).count();
    }
  }

  @Test
  void loops_areBounded() {
    assertThat(inFreshLibrary(Greedy.class, true)).isEqualTo(Specializer.LIMIT);
  }
}
