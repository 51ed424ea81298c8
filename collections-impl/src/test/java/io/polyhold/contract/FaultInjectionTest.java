package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.DisposalException;
import io.polyhold.api.Handlers;
import io.polyhold.api.TypeHandler;
import io.polyhold.associative.OwningLruMap;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningCollectors;
import io.polyhold.sequence.OwningRing;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Forks;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.EnumSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/**
 * For every kind and operation, and every k, interferes with the k-th call into user code. After
 * each run, every resource must have exactly one owner or have been disposed once.
 */
class FaultInjectionTest {
  private static final AtomicInteger POINTS = new AtomicInteger();

  private static final Handlers DEEP = TypeHandlers.builder().share(Census.class).deep().build();

  enum Fault {
    EXCEPTION,
    ERROR,
    REENTRANT_ADOPT,
    REENTRANT_REMOVE,
    REENTRANT_CLOSE;

    void strike(Scene scene) {
      switch (this) {
        case EXCEPTION -> throw new InjectedException();
        case ERROR -> throw new InjectedError();
        case REENTRANT_ADOPT -> attempt(scene, box -> box.adopt(scene.census.make(20)));
        case REENTRANT_REMOVE ->
            attempt(scene, box -> box.view().removeIf(each -> each.key % 2 == 0));
        case REENTRANT_CLOSE -> attempt(scene, Box::close);
      }
    }

    /** Swallows a refusal, so that the interrupted call goes on and has to cope. */
    private static void attempt(Scene scene, Consumer<Box> change) {
      for (Box box : List.of(scene.box, scene.other)) {
        assertRefusal(catchThrowable(() -> change.accept(box)));
      }
    }
  }

  private static final class InjectedException extends RuntimeException {}

  private static final class InjectedError extends LinkageError {}

  private record Subject(String name, boolean hashes, Function<List<Resource>, Box> factory) {}

  @TestFactory
  Stream<DynamicTest> everyKind() {
    Stream<Subject> special =
        Stream.of(
            new Subject(
                "FULL_LRU_MAP",
                true,
                items -> filled(Box.of(new OwningLruMap<>(items.size())), items)),
            new Subject(
                "ARRAY", false, items -> Box.of(new OwningArray<>(items.size(), items::get))),
            new Subject(
                "FULL_RING",
                false,
                items ->
                    Box.of(
                        items.stream()
                            .collect(
                                OwningCollectors.adopting(
                                    () -> new OwningRing<Resource>(items.size()))))));
    return Stream.concat(
            Stream.of(Kind.values()).map(kind -> new Subject(kind.name(), kind.hashes(), kind::of)),
            special)
        .map(subject -> DynamicTest.dynamicTest(subject.name(), () -> injectEverywhere(subject)));
  }

  /** Handlers are user code too, which the library calls at moments of its own choosing. */
  @TestFactory
  Stream<DynamicTest> withHandlersThatFail() {
    return Stream.of(
            Kind.ARRAY_LIST,
            Kind.HASH_SET,
            Kind.TREE_MAP,
            Kind.PACKED_CLASSIFIER,
            Kind.PACKED_LIST,
            Kind.HASH_MULTIMAP)
        .map(
            kind ->
                new Subject(
                    kind + " with handlers",
                    kind.hashes(),
                    items -> withReportingHandlers(kind, items)))
        .map(subject -> DynamicTest.dynamicTest(subject.name(), () -> injectEverywhere(subject)));
  }

  @TestFactory
  Stream<DynamicTest> withDeepHandlers() {
    return Stream.of(
            Kind.ARRAY_LIST,
            Kind.HASH_SET,
            Kind.TREE_MAP,
            Kind.CLASSIFIER,
            Kind.HASH_CLASSIFIER,
            Kind.HASH_MULTIMAP)
        .map(
            kind ->
                new Subject(
                    kind + ", deep", kind.hashes(), items -> filled(kind.create(DEEP), items)))
        .map(subject -> DynamicTest.dynamicTest(subject.name(), () -> injectEverywhere(subject)));
  }

  private static Box filled(Box box, List<Resource> items) {
    items.forEach(box::add);
    return box;
  }

  private static Box withReportingHandlers(Kind kind, List<Resource> items) {
    Census census = items.get(0).mapKey().census();
    Box box =
        kind.create(
            new Handlers() {
              @Override
              public <T> TypeHandler<T> handlerFor(Class<T> type) {
                census.called(Census.Call.HANDLER, type);
                return TypeHandlers.standard().handlerFor(type);
              }
            });
    return filled(box, items);
  }

  @Test
  void onASmallStack() throws Exception {
    Forks.onSmallStack(() -> injectEverywhere(new Subject("LIST", false, Kind.ARRAY_LIST::of)));
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void onAVirtualThread() throws Exception {
    Forks.onVirtualThread(() -> injectEverywhere(new Subject("MAP", true, Kind.HASH_MAP::of)));
  }

  @AfterAll
  static void report() {
    System.out.println(
        "Fault points: " + POINTS + ", each struck in " + Fault.values().length + " ways");
  }

  private static void injectEverywhere(Subject subject) {
    Object sample = subject.factory().apply(new Census().makeAll(1)).owner();
    int before = POINTS.get();
    for (Operation operation : Operation.all()) {
      if (operation.receiver().isInstance(sample)) {
        for (Kind other :
            operation.name().equals(Operation.TRANSFER)
                ? Kind.values()
                : new Kind[] {Kind.TREE_SET}) {
          for (int k = 0; new Run(subject, other, operation, Fault.EXCEPTION, k).check(); k++) {
            POINTS.incrementAndGet();
            for (Fault fault : EnumSet.complementOf(EnumSet.of(Fault.EXCEPTION))) {
              assertThat(new Run(subject, other, operation, fault, k).check()).isTrue();
            }
          }
        }
      }
    }
    assertThat(POINTS.get() - before).isGreaterThan(20);
  }

  private static void assertRefusal(Throwable thrown) {
    if (thrown != null) {
      assertThat(thrown)
          .isInstanceOfAny(
              ConcurrentModificationException.class,
              NoSuchElementException
                  .class, // From the list adapter's store, which does not fail fast.
              IllegalStateException.class,
              UnsupportedOperationException.class);
    }
  }

  private record Run(Subject subject, Kind other, Operation operation, Fault fault, int k) {
    /** Returns whether there was a k-th call. */
    boolean check() {
      Scene scene = new Scene(subject.factory(), other);
      String before = contents(scene);
      List<Census.Call> calls = new ArrayList<>();
      scene.census.onCall(
          (call, receiver) -> {
            calls.add(call);
            // Handlers have no business with a container, so they only throw.
            if (calls.size() == k + 1
                && (call != Census.Call.HANDLER || fault.compareTo(Fault.ERROR) <= 0)) {
              fault.strike(scene);
            }
          });
      Throwable thrown = catchThrowable(() -> operation.call().accept(scene));
      scene.census.stopInterfering();
      Census.Call struck = k < calls.size() ? calls.get(k) : null;
      try {
        checkOutcome(scene, struck, thrown, before);
      } catch (AssertionError wrong) {
        throw new AssertionError(
            "%s.%s with %s: %s in call %d (%s) threw %s"
                .formatted(subject.name(), operation.name(), other, fault, k, struck, thrown),
            wrong);
      }
      return struck != null;
    }

    private void checkOutcome(Scene scene, Census.Call struck, Throwable thrown, String before) {
      boolean injected = struck != null && (fault == Fault.EXCEPTION || fault == Fault.ERROR);
      if (!injected) {
        assertRefusal(thrown);
      } else if (struck != Census.Call.CLOSE) {
        assertThat(thrown).isInstanceOfAny(InjectedException.class, InjectedError.class);
        if (promisesNoChange(struck)) {
          assertThat(contents(scene)).isEqualTo(before);
        }
      } else if (!(thrown instanceof UnsupportedOperationException)) {
        assertThat(thrown)
            .isInstanceOf(fault == Fault.ERROR ? InjectedError.class : DisposalException.class);
      }
      if (thrown != null && struck != Census.Call.CLOSE) {
        scene.mine.addAll(scene.offered);
      }
      checkOneOwnerEach(scene);
    }

    private boolean promisesNoChange(Census.Call struck) {
      boolean inHashTable =
          (struck == Census.Call.EQUALS || struck == Census.Call.HASH_CODE)
              && (subject.hashes() || other.hashes());
      boolean removesMidway =
          operation
              .name()
              .matches(
                  "transfer|.*(removeIf|removeAll|retainAll|releaseIf|allOf|compute removes).*");
      // A released element whose new handle refuses it is disposed.
      boolean refusedByHeir =
          struck == Census.Call.HANDLER && operation.name().startsWith("release");
      return operation.atomic() && !refusedByHeir && !(inHashTable && removesMidway);
    }
  }

  private static void checkOneOwnerEach(Scene scene) {
    List<Collection<Resource>> owners =
        new ArrayList<>(List.of(scene.box.view(), scene.other.view(), scene.mine));
    owners.addAll(scene.heirs);
    List<String> accounted = Census.names(scene.census.closed());
    owners.forEach(owner -> accounted.addAll(Census.names(owner)));
    assertThat(accounted).containsExactlyInAnyOrderElementsOf(Census.names(scene.census.made()));

    // The books must be right too, and the containers unlocked.
    scene.box.close();
    scene.other.close();
    scene.heirs.forEach(heir -> heir.forEach(Resource::close));
    scene.mine.forEach(Resource::close);
    scene.census.assertAllClosedOnce();
  }

  private static String contents(Scene scene) {
    return Census.names(scene.box.view()) + " and " + Census.names(scene.other.view());
  }
}
